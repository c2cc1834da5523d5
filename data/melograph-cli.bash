# Completion for melograph-cli. It asks the program itself, and so is never out of date.
# shellcheck shell=bash

_melograph_cli() {
  local word=${COMP_WORDS[COMP_CWORD]} command=${COMP_WORDS[1]} choices=

  if ((COMP_CWORD == 1)); then
    choices=$("$1" --help | awk '/^  [a-z]/ { print $1 }')
  elif [[ $word == -* ]]; then
    choices=$("$1" "$command" --help 2>/dev/null | grep -oE -e '--[a-z][a-z-]+' | sort -u)
  elif [[ $3 == --* ]]; then
    choices=$("$1" "$command" --help 2>/dev/null | sed -n "s/.* $3=\([^ ]*|[^ ]*\) .*/\1/p" | tr '|' ' ')
  elif ((COMP_CWORD == 2)); then
    case $command in
      listening) choices="prepare results" ;;
      train) choices="accents tunes" ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _melograph_cli melograph-cli
