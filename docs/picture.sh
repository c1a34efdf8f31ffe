#!/usr/bin/env bash
# Draws picture.svg: one generated deployment with every radio link, and as a spanner.
set -euo pipefail
docs=$(dirname "$0")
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
  echo '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2000 930">'
  x=0
  for algorithm in unitDisk planeTight; do
    "$docs/../bin/spanner" build "$scratch/points.csv" --range 160 --algorithm $algorithm \
      --map "$scratch/half.svg" >&2
    sed "1s/<svg /<svg x=\"$x\" width=\"1000\" height=\"930\" /" "$scratch/half.svg"
    x=1000
  done
  echo '</svg>'
} >"$docs/picture.svg"
