#!/bin/sh
# Runs the manual's commands, and checks its links and its generated pages. It prints TAP.
set -eu

source=$(cd "$(dirname "$0")/../.." && pwd)
speech=/usr/share/pocketsphinx/test/data/librivox/sense_and_sensibility_01_austen_64kb
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
PATH=$(dirname "$MG_TEST_CLI"):$PATH
export SLURM_CPUS_PER_TASK=1 SLURM_ARRAY_TASK_ID=1

count=0
# check NAME COMMAND...
check() {
  count=$((count + 1))
  name=$1
  shift
  if "$@" >"$work/log" 2>&1 </dev/null; then
    echo "ok $count $name"
  else
    echo "not ok $count $name"
    sed 's/^/# /' "$work/log"
  fi
}

# The files that the manual's examples speak of.
make_examples() {
  mkdir corpus tunes anna boris homework
  for name in story dashwood talk ready actor teacher student statement question anna/a boris/a; do
    cp $speech-0880.wav $name.wav
  done
  echo 'He was not an ill-disposed young man.' >story.txt
  melograph-cli align talk.wav --text story.txt --language en -o talk.TextGrid
  sed -i 's/"words"/"Ben - words"/' talk.TextGrid
  melograph-cli stylise story.wav --text story.txt --language en -o labels.TextGrid
  for i in 1 2 3 4 5 6 7 8 9 10 11 12; do
    cp story.wav corpus/a$i.wav
    cp labels.TextGrid corpus/a$i.TextGrid
    melograph-cli accents corpus/a$i.wav --force -o corpus/a$i.TextGrid
    cp story.wav tunes/s${i}_1.wav
    cp labels.TextGrid tunes/s${i}_1.TextGrid
  done
  melograph-cli analyse ready.wav corpus
  sed -i '1a "variants": [{ "name": "statement", "from": 0, "to": 2.9, "tones": "MTLB" },\
    { "name": "question", "from": 0, "to": 2.9, "tones": "MLBT" }],' ready.melograph corpus/*.melograph
  printf '"ooTextFile"\n"DurationTier"\n0 3 1\n1 1.5\n' >slow.DurationTier
  cp "$source/tests/fixtures/5/scores.csv" homework
  # shellcheck disable=SC2016 # Markdown's backticks
  sed -n '/^```json/,/^```$/p' "$source/docs/listening.md" | sed '/^```/d' >study.json
}

# In place of the server's listeners.
answer_the_study() {
  melograph-cli listening prepare study.json
  mkdir -p study/answers
  for listener in 2 3 4 5; do
    {
      echo listener,stimulus,step,answer
      for step in 1 2 3 4 5 6 7; do
        [ $step -gt $listener ] && answer=question || answer=statement
        echo "p$listener,steps,$step,$answer"
        [ $step -gt $((listener + 1)) ] && answer=question || answer=statement
        echo "p$listener,steps,$step,$answer"
      done
    } >study/answers/p$listener.csv
  done
}

run_command() {
  case $1 in
    *' listening serve '*) answer_the_study ;;
    *) sh -c "$1" ;;
  esac
}

# A page's commands run in order, in a copy of the examples.
check_commands() {
  rm -rf "$work/page"
  cp -R "$work/examples" "$work/page"
  cd "$work/page"
  # shellcheck disable=SC2016 # Markdown's backticks
  sed -n '/^```sh/,/^```$/p' "$1" | sed 's/ *#.*//' | grep -E '^(melograph-cli|parallel|Rscript) ' |
    sed -E '/ -o /s/$/ --force/' >"$work/commands" || true
  while read -r command; do
    check "$(basename "$1"): $command" run_command "$command"
  done <"$work/commands"
}

has_heading() {
  sed -n 's/^#\{1,\} //p' "$1" | tr '[:upper:] ' '[:lower:]-' | tr -cd 'a-z0-9\n-' | grep -qx "$2"
}

check_links() {
  cd "$(dirname "$1")"
  status=0
  # shellcheck disable=SC2013 # a link has no spaces
  for link in $(grep -o '](\([^)]*\))' "$1" | sed 's/^](//; s/)$//'); do
    file=${link%%#*}
    case $link in
      *'#'*) has_heading "${file:-$1}" "${link#*#}" ;;
      *) [ -e "$file" ] ;;
    esac || { echo "$link leads nowhere"; status=1; }
  done
  return $status
}

# is_current PAGE COMMAND...
is_current() {
  page=$1
  shift
  "$@" | diff "$source/docs/$page" - || { echo 'Run ./dev reference.'; return 1; }
}

mkdir "$work/examples"
cd "$work/examples"
check "examples are made" make_examples
for page in "$source"/docs/*.md; do
  check_commands "$page"
done
for page in "$source"/*.md "$source"/docs/*.md; do
  check "links of $(basename "$page")" check_links "$page"
done
check "keys are current" is_current keys.md "$MG_TEST_KEY_PRINTER"
check "options are current" is_current options.md "$source/tools/print-options.sh" "$MG_TEST_CLI"
echo "1..$count"
