#!/bin/sh
# screenshots.sh EDITOR SOUND FOLDER: takes the manual's pictures. Run it under desktop.sh.
set -eu

editor=$1
sound=$2
folder=$3
mkdir -p "$folder" /tmp/speech
cp "$sound" /tmp/speech/austen.wav

"$editor" /tmp/speech/austen.wav &
pid=$!
trap 'kill $pid; rm /tmp/speech/austen.*; rmdir /tmp/speech' EXIT
window=$(xdotool search --sync --onlyvisible --name austen)

keys() {
  xdotool key --delay 60 "$@"
  sleep 0.6
}

shoot() {
  import -window "$window" -shave 5x5 -strip "PNG24:$folder/$1.png"
}

sleep 1
xdotool windowfocus --sync "$window"
keys Home Right Right Right Right Right Up Up t Right Right Right Right
shoot editor
