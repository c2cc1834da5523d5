#!/bin/sh
# Runs a command with a display, a window manager, a session bus, a sound server and a home of its
# own. What is played can be recorded from the PulseAudio source "room.monitor".
set -eu

if [ -z "${MG_DESKTOP-}" ]; then
  MG_DESKTOP=$(mktemp -d)
  trap 'rm -rf "$MG_DESKTOP"' EXIT
  unset WAYLAND_DISPLAY XDG_CACHE_HOME XDG_CONFIG_HOME XDG_DATA_HOME XDG_STATE_HOME
  export MG_DESKTOP HOME="$MG_DESKTOP" XDG_RUNTIME_DIR="$MG_DESKTOP"
  xvfb-run -a -s "-screen 0 ${MG_SCREEN:-1600x900}x24 -dpi 96 -noreset" dbus-run-session -- "$0" "$@"
  exit
fi

export LC_ALL="${MG_LOCALE:-C.UTF-8}" GDK_BACKEND=x11 GSK_RENDERER=cairo GTK_A11Y=none GTK_USE_PORTAL=0
export PULSE_SERVER="unix:$MG_DESKTOP/sound"
echo 'pcm.!default pulse' >"$HOME/.asoundrc"

openbox --startup "touch $MG_DESKTOP/managed" >/dev/null 2>&1 &
manager=$!

# For the tests to see when the desktop is at rest.
MG_DESKTOP_PIDS="$manager $(tr -d ' ' <"/tmp/.X${DISPLAY#:}-lock")"
export MG_DESKTOP_PIDS

# Without norewinds, the null sink does not keep real time.
pulseaudio -n --exit-idle-time=-1 --disable-shm --use-pid-file=no \
  --load="module-null-sink sink_name=room rate=48000 format=float32le norewinds=1" \
  --load="module-native-protocol-unix auth-anonymous=1 socket=$MG_DESKTOP/sound" >/dev/null 2>&1 &
export MG_SOUND_SERVER_PID=$!
trap 'kill $manager $MG_SOUND_SERVER_PID 2>/dev/null || true; wait' EXIT

tries=900
until [ -e "$MG_DESKTOP/managed" ] && pactl info >/dev/null 2>&1; do
  tries=$((tries - 1))
  [ $tries -gt 0 ] || { echo "The test desktop did not start." >&2; exit 1; }
  sleep 0.1
done

"$@"
