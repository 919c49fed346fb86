#!/usr/bin/env bash
# Makes every picture of the manual again. Run it from anywhere; PARACAD may name a binary to use.
# The animation needs ImageMagick.
set -euo pipefail
cd "$(dirname "$0")/../.."
paracad() { ${PARACAD:-cargo run --quiet --release --} "$@"; }

printf 'paracad-capture 2\n0 choose Line\n0 hover 1,1\n' |
  paracad replay - --open fixtures/examples/television.pcad --screenshot docs/pictures/editor.png
for example in fixtures/examples/*.pcad; do
  paracad build "$example" --dpi 80 -o "docs/pictures/$(basename "$example" .pcad).png"
done
# The README's own table.
sed -n '/^size,bore/,/^END/{/^END/!p}' README.md |
  paracad build fixtures/examples/gasket.pcad --table - --layer cut --contact-sheet docs/pictures/family.png

# The tutorial's captures say where each of their pictures is taken.
for capture in fixtures/captures/tutorial*.capture; do
  for picture in $(sed -n 's/^# Picture: //p' "$capture"); do
    sed "/^# Picture: $picture\$/q" "$capture" | paracad replay - --screenshot "docs/pictures/$picture.png"
  done
done

# A frame for each timed line of the capture, shown until the next line is due. GIF counts in hundredths of a second.
capture=fixtures/captures/animation.capture
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT
frames=()
while read -r line delay; do
  head -n "$line" "$capture" | paracad replay - --screenshot "$folder/$line.png"
  frames+=(-delay "$delay" "$folder/$line.png")
done < <(awk '/^[0-9]/ { if (line) print line, ($1 - time) / 10; line = NR; time = $1 } END { print line, 250 }' "$capture")
"$(command -v magick || echo convert)" -loop 0 "${frames[@]}" -strip -layers Optimize docs/pictures/animation.gif
