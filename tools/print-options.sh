#!/bin/sh
# print-options.sh CLI: prints docs/options.md, from the commands' own help.
set -eu
export LC_ALL=C.UTF-8 LANGUAGE=en

cat <<'HEAD'
# Commands and options

This page is what `melograph-cli COMMAND --help` prints. A value in brackets is the default.
[The command line](command-line.md) says what the commands have in common.
HEAD

for command in $("$1" --help | awk '/^  [a-z]/ { print $1 }'); do
  printf '\n## %s\n\n```text\n' "$command"
  "$1" "$command" --help | sed -E '/^(Usage:|Help Options:|Application Options:)$/d; /--help/d' | cat -s
  echo '```'
done
