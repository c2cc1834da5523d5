#!/bin/sh
# Runs each command that the README shows, without a display. It prints TAP.
set -eu

source=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset DISPLAY WAYLAND_DISPLAY
PATH=$(dirname "$MG_TEST_CLI"):$PATH

mkdir corpus
cp /usr/share/pocketsphinx/test/data/librivox/*0880.wav story.wav
cp story.wav corpus
echo "He was not an ill-disposed young man." >story.txt
printf '#!/bin/sh\nexec "%s/dev" "$@"\n' "$source" >dev
chmod +x dev

# This is part of "./dev test", and install.sh runs "./dev package".
# shellcheck disable=SC2016 # Markdown's backticks
sed -n '/^```sh/,/^```$/p' "$source/README.md" | sed '/^```/d; s/ *#.*//' |
  grep -vE '^./dev (test|package)$' >commands
echo "1..$(wc -l <commands)"
count=0
while read -r command; do
  count=$((count + 1))
  if sh -c "$command" >log 2>&1 </dev/null; then
    echo "ok $count $command"
  else
    echo "not ok $count $command"
    sed 's/^/# /' log
  fi
done <commands
