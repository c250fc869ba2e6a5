#!/usr/bin/env bash
# Redraws the pictures of docs/toolbox.md: runs the page's commands, then draws each file that it shows.
# usage: docs/toolbox/draw.sh build/weft
set -euo pipefail
program=$(realpath "$1")
pictures=$(dirname "$(realpath "$0")")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp "$pictures"/../../examples/toolbox/* "$scratch"
cd "$scratch"

# Some of the commands answer no or show an error, which is exit status 1 or 2.
sed -n 's/^\$ weft //p' "$pictures.md" | while read -ra arguments; do
    "$program" --quiet "${arguments[@]}" &> /dev/null || [ $? -le 2 ]
done
grep -o 'toolbox/[a-z0-9-]*\.svg' "$pictures.md" | sort -u | while read -r picture; do
    name=$(basename "$picture" .svg)
    "$program" --quiet fsa convert "$name".* -o "$pictures/$name.svg"
done
