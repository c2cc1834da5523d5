#!/bin/sh
# edit.sh EDITOR SOUND: labels the first target T, saves and quits. Run it under e2e/desktop.sh.
set -eu

G_DEBUG=fatal-warnings timeout 60 "$1" "$2" &
editor=$!
until [ -e "${2%.wav}.melograph" ] && grep -q '"corrected"' "${2%.wav}.melograph"; do
  kill -0 $editor
  xdotool key Home Right t ctrl+s
  sleep 0.5
done
xdotool key ctrl+q
wait $editor
