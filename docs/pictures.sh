#!/usr/bin/env bash
# Draws the manual's pictures, all of generated deployments.
set -euo pipefail
docs=$(dirname "$0")
spanner=$docs/../bin/spanner
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

awk 'BEGIN {
  print "x,y"
  for (i = 1; i <= 400; i++) {
    x = 1000 * (i * 0.7548776662 % 1) + 25 * sin(i * i); y = 800 * (i * 0.5698402910 % 1) + 25 * cos(i * i * i)
    if ((x - 560) ^ 2 + (y - 380) ^ 2 > 170 ^ 2) print x "," y
  }
}' >"$scratch/points.csv"

{
  echo '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2000 976">'
  x=0
  for algorithm in unitDisk planeTight; do
    "$spanner" build "$scratch/points.csv" --range 160 --algorithm $algorithm --map "$scratch/half.svg" >&2
    sed "1s/<svg /<svg x=\"$x\" width=\"1000\" height=\"976\" /" "$scratch/half.svg"
    x=1000
  done
  echo '</svg>'
} >"$docs/picture.svg"

"$spanner" design "$docs/village/lamps.csv" --gateway-hops 6 \
  --tx-power 8 --sensitivity -100 --frequency 868 --exponent 3 --antenna 5 --terrain "$docs/village/ground.asc" \
  --obstacles "$docs/village/buildings.geojson" --obstacle-height height --obstacle-loss 12 --map "$docs/design.svg" >&2

# The paper's three steps, from the links of one build. A cell's side is the range over the root of 2.
awk -F, 'NR == 1 || ($1 > 0 && $2 > 0 && $1 < 900 && $2 < 450)' "$scratch/points.csv" >"$scratch/part.csv"
"$spanner" build "$scratch/part.csv" --range 318.2 --links "$scratch/links.csv" >&2
for step in 1 2 3; do
  awk -F, -v step=$step '
    FNR == 1 { next }
    NR == FNR { x[FNR - 1] = $1; y[FNR - 1] = 450 - $2; count++; next }
    { path[$4] = path[$4] sprintf("M%.0f %.0fL%.0f %.0f", x[$1], y[$1], x[$2], y[$2]); if ($4 == "attachment") leaf[$1] }
    END {
      print "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"-10 -10 920 470\" width=\"690\" fill=\"none\">"
      print "<rect x=\"-10\" y=\"-10\" width=\"920\" height=\"470\" fill=\"#fff\"/>"
      for (i = 0; step == 1 && i <= 8; i++) {
        printf "<path stroke=\"%s\" d=\"M%s 0v450%s\"/>\n", i % 2 ? "#e4e4e4" : "#888", i * 112.5, i <= 4 ? "M0 " i * 112.5 "h900" : ""
      }
      if (step > 2) print "<path stroke=\"#e69f00\" stroke-width=\"1.5\" d=\"" path["attachment"] "\"/>"
      if (step > 1) print "<path stroke=\"#0072b2\" stroke-width=\"2\" d=\"" path["backbone"] "\"/>"
      for (i = 1; i <= count; i++) {
        printf "<circle cx=\"%.0f\" cy=\"%.0f\" r=\"%d\" fill=\"%s\"/>\n", x[i], y[i], i in leaf ? 3 : 5, i in leaf ? (step > 2 ? "#e69f00" : "#aaa") : "#0072b2"
      }
      print "</svg>"
    }' "$scratch/part.csv" "$scratch/links.csv" >"$docs/step-$step.svg"
done
