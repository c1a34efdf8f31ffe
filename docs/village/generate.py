#!/usr/bin/env python3
"""Writes the tutorials' invented village: lamps, buildings, ground and a survey of signals."""
import json
import math
import random
from pathlib import Path

HERE = Path(__file__).parent
random.seed(4)
# Positions are metres east and north of this place until they are written.
WEST, SOUTH = 7.4, 50.3
PER_LATITUDE = 111_320
PER_LONGITUDE = PER_LATITUDE * math.cos(math.radians(SOUTH))
STREETS = {
    "mill": [(60, 300), (330, 330), (620, 320), (900, 380)],
    "church": [(400, 60), (420, 330), (460, 640)],
    "school": [(150, 520), (440, 500), (720, 560)],
    "brook": [(200, 120), (400, 150), (680, 110), (700, 330)],
    "farm": [(1290, 420), (1450, 520), (1480, 700)],
}


def degrees(x, y):
    return round(WEST + x / PER_LONGITUDE, 6), round(SOUTH + y / PER_LATITUDE, 6)


def ground(x, y):
    """A gentle slope, and a hill between the village and the farm."""
    return 210 + y / 70 + 24 * math.exp(-((x - 1100) / 130) ** 2 - ((y - 470) / 260) ** 2)


lamps, houses = [], []
for street, corners in STREETS.items():
    places = [(ax + (bx - ax) * i / steps, ay + (by - ay) * i / steps, math.atan2(by - ay, bx - ax))
              for (ax, ay), (bx, by) in zip(corners, corners[1:])
              for steps in [round(math.dist((ax, ay), (bx, by)) / 26)] for i in range(steps)]
    for number, (x, y, angle) in enumerate(places, 1):
        side = 1 if number % 2 else -1
        lamps.append((f"{street}-{number}", x - 4 * side * math.sin(angle), y + 4 * side * math.cos(angle)))
        if random.random() < 0.6:
            houses.append((x + 27 * side * math.sin(angle), y - 27 * side * math.cos(angle), angle))
houses = [house for house in houses if all(math.dist(house[:2], lamp[1:]) > 17 for lamp in lamps)]

(HERE / "lamps.csv").write_text("id,longitude,latitude\n" + "".join(
    "{},{},{}\n".format(name, *degrees(x, y)) for name, x, y in lamps))

features = [json.dumps({
    "type": "Feature", "properties": {"height": random.choice([4, 7, 9, 12])},
    "geometry": {"type": "Polygon", "coordinates": [[
        degrees(x + u * math.cos(angle) - v * math.sin(angle), y + u * math.sin(angle) + v * math.cos(angle))
        for u, v in [(-11, -8), (11, -8), (11, 8), (-11, 8), (-11, -8)]]]}}, separators=(",", ":"))
    for x, y, angle in houses]
(HERE / "buildings.geojson").write_text('{"type":"FeatureCollection","features":[\n' + ",\n".join(features) + "\n]}\n")

STEP = 0.0004
(HERE / "ground.asc").write_text(
    f"ncols 60\nnrows 24\nxllcenter {WEST - 0.001:.3f}\nyllcenter {SOUTH - 0.001:.3f}\ncellsize {STEP}\n" + "".join(
        " ".join(f"{ground((column * STEP - 0.001) * PER_LONGITUDE, (row * STEP - 0.001) * PER_LATITUDE):.1f}"
                 for column in range(60)) + "\n" for row in reversed(range(24))))

# Each lamp has tried a few others. A signal below -102 dBm was not heard, and is left empty.
rows = []
for i, (a, ax, ay) in enumerate(lamps):
    near = [lamp for lamp in lamps[:i] if math.dist((ax, ay), lamp[1:]) < 330]
    for b, bx, by in random.sample(near, min(6, len(near))):
        trees = 9 if ax > 560 and bx > 560 and ay < 400 else 0
        signal = -24 - 32 * math.log10(math.dist((ax, ay), (bx, by))) - trees + random.gauss(0, 3)
        rows.append(f"{a},{b},{round(signal) if signal > -102 else ''}\n")
(HERE / "survey.csv").write_text("from,to,rssi\n" + "".join(rows))
