#!/bin/sh
# Edits and saves a recording under Wayland, in a compositor that is a window of desktop.sh's
# display, and so gets its keys. It prints TAP.
set -eu

speech=/usr/share/pocketsphinx/test/data/librivox/sense_and_sensibility_01_austen_64kb-0880.wav
cp $speech "$HOME/a.wav"
weston --backend=x11-backend.so --use-pixman --socket=test --width=1500 --height=850 \
  --log="$HOME/weston.log" 2>/dev/null &
compositor=$!
trap 'kill $compositor' EXIT
until [ -S "$XDG_RUNTIME_DIR/test" ]; do
  kill -0 $compositor
  sleep 0.1
done

echo 1..1
WAYLAND_DISPLAY=test GDK_BACKEND=wayland "$(dirname "$0")/../install/edit.sh" "$MG_TEST_EDITOR" "$HOME/a.wav"
"$MG_TEST_CLI" intsint "$HOME/a.melograph" | grep -v '^[;<]' | head -n 1 | grep -q ' T '
echo ok 1 /wayland/recording-is-edited-and-saved
