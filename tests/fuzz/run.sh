#!/bin/sh
# run.sh BUILD SECONDS TARGET: fuzzes one target. What it finds is left in BUILD/fuzz/TARGET.
set -eu

work=$1/fuzz/$3
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p "$work/corpus"
cp "$1/fuzz/seeds/"*."$3" "$work/corpus"

MELOGRAPH_LIBEXEC=$(dirname "$0")/../../build/app
export MELOGRAPH_LIBEXEC MG_FUZZ_FILE="$scratch/input.$3" G_SLICE=always-malloc GIO_USE_VFS=local
LSAN_OPTIONS="print_suppressions=0:suppressions=$(dirname "$0")/../lsan.supp"
export LSAN_OPTIONS
export UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1
if "$1/tests/fuzz/fuzzer" -max_total_time="$2" -timeout=60 -artifact_prefix="$work/" \
  "$work/corpus" >"$work/log" 2>&1; then
  echo "$3: $(tail -n 1 "$work/log")"
else
  echo "$3: a fault; see $work/log"
  exit 1
fi
