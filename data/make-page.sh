#!/bin/sh
# make-page.sh LOWDOWN PAGE.md: prints a page of the manual as HTML.
set -eu

cat <<HEAD
<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>$(sed -n '1s/^# //p' "$2") – Melograph</title>
<style>
:root { color-scheme: light dark }
body { font: 1rem/1.5 system-ui, sans-serif; max-width: 52rem; margin: 1rem auto; padding: 0 1rem }
img { max-width: 100% }
pre { padding: .7rem; overflow-x: auto; background: #8882 }
table { border-collapse: collapse; display: block; overflow-x: auto }
th, td { padding: .3rem .6rem; border: 1px solid #8886; text-align: left; vertical-align: top }
</style>
<nav><a href="index.html">Melograph’s manual</a></nav>
HEAD
"$1" --html-no-skiphtml --html-no-escapehtml --parse-no-metadata --parse-no-super "$2" |
  sed -E 's/(href="[a-z-]+)\.md/\1.html/g; s/( id="[0-9]+)\./\1/; /^<td>/s/\\\|/|/g'
