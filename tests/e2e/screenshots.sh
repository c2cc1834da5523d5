#!/bin/sh
# screenshots.sh PROGRAMS FOLDER: takes the manual's pictures. Run it under desktop.sh.
set -eu

programs=$1
folder=$2
passages=/usr/share/pocketsphinx/test/data/librivox/sense_and_sensibility_01_austen_64kb
mkdir -p "$folder" "$HOME/speech"

# open PASSAGE NAME
open() {
  cp "$passages-$1.wav" "$HOME/speech/$2.wav"
  "$programs/melograph" "$HOME/speech/$2.wav" &
  pid=$!

  # The search fails if another window vanishes meanwhile.
  sleep 1
  window=$(xdotool search --sync --onlyvisible --name "$2")
  sleep 1
  xdotool windowfocus --sync "$window" mousemove 0 0
}

close() {
  kill $pid
  wait $pid 2>/dev/null || true
}

keys() {
  xdotool key --delay 60 "$@"
  sleep 0.6
}

enter() {
  xdotool type "$1"
  keys Return
}

# act ACTION [PARAMETER]
act() {
  gdbus call --session -d org.melograph.Melograph -o /org/melograph/Melograph/window/1 \
    -m org.gtk.Actions.Activate "$1" "[${2-}]" '{}' >/dev/null
  sleep 0.3
}

shoot() {
  import -window "$window" png:- | convert - -shave 5x5 -strip "PNG24:$folder/$1.png"
}

open 0870 austen
keys Home Right Right Right Right Right Up Up Right Right Right
shoot editor
close

open 0870 austen-again
act open-example
sleep 2
keys F5
sleep 1
keys 2
import -window root png:- | convert - -resize 60% -strip "PNG24:$folder/projector.png"
close

open 0880 annotated
act language "<'en-us'>"
act align "<'He was not an ill-disposed young man.'>"
sleep 1
act stylise
sleep 1
act suggest-accents
sleep 1
shoot syllables
close

open 0880 dashwood
sleep 4 # until the message about its hum has gone
keys n
shoot doubt
keys Insert
act show-ghosts
shoot corrected

keys Home n f ctrl+t
enter words
act move-cursor '<232>'
act extend-span '<48>'
keys Return
xdotool type man
act sound-view "<'narrow'>"
sleep 3
shoot annotated
keys ctrl+s
close

mkdir "$HOME/tunes"
for sound in "$passages"-*.wav; do
  cp "$sound" "$HOME/tunes/${sound##*-}"
  "$programs/melograph-cli" stylise "$sound" -o "$HOME/tunes/$(basename "${sound##*-}" .wav).TextGrid"
done
"$programs/melograph-cli" contours "$HOME/tunes" --tier tunes --label '^NT:(fall|rise)' --group label \
  --width 150 --height 90 --force -o "$HOME/contours.png" >/dev/null
convert "$HOME/contours.png" -resize 50% -strip "PNG24:$folder/contours.png"

cp "$passages-0880.wav" "$HOME/homework.wav"
echo 'He was not an ill-disposed young man.' >"$HOME/homework.txt"
"$programs/melograph-cli" align "$HOME/homework.wav" --text "$HOME/homework.txt" --language en-us -o "$HOME/homework.TextGrid"
"$programs/melograph-cli" lesson "$HOME/homework.wav" --title 'Week 3' -o "$HOME/homework.html"
chromium --no-sandbox --test-type --no-first-run --window-size=400,800 --app="file://$HOME/homework.html" 2>/dev/null &
pid=$!
window=$(xdotool search --sync --onlyvisible --name 'Week 3')
sleep 3
shoot lesson
close

"$programs/melograph-cli" draw "$HOME/speech/dashwood.wav" --from 1.6 --unit semitones --grey \
  --width 110 --force -o "$folder/figure.png"
