#!/bin/sh
# Clones the last commit, packages and installs it, removes the clone, and then uses both copies.
# It prints TAP.
set -eu

source=$(cd "$(dirname "$0")/../.." && pwd)
speech=/usr/share/pocketsphinx/test/data/librivox/sense_and_sensibility_01_austen_64kb-0880.wav
git -C "$source" rev-parse HEAD >/dev/null 2>&1 || { echo "1..0 # SKIP this is no git checkout"; exit; }
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

count=0
# check NAME COMMAND...
check() {
  count=$((count + 1))
  name=$1
  shift
  if "$@" >log 2>&1; then
    echo "ok $count /install/$name"
  else
    echo "not ok $count /install/$name"
    sed 's/^/# /' log | tail -n 40
  fi
}

package() {
  git -c safe.directory='*' clone -q "file://$source" clone && clone/dev package &&
    mv clone/build/melograph*.deb melograph.deb && dpkg-deb -x melograph.deb unpacked &&
    meson install -C clone/build/package --quiet --destdir "$work/installed" && rm -rf clone
}

# The project has no home page. AppStream 1.0 warns of that, and earlier versions know no such tag.
validate_metainfo() {
  appstreamcli validate --no-net "$1" ||
    appstreamcli validate --no-net --override=url-homepage-missing=info "$1"
}

validate() {
  share=unpacked/usr/share
  desktop-file-validate $share/applications/*.desktop | (! grep .) &&
    validate_metainfo $share/metainfo/*.xml &&
    xmllint --noout $share/icons/hicolor/scalable/apps/*.svg &&
    XDG_DATA_DIRS=$work/$share update-mime-database $share/mime 2>&1 | (! grep .) &&
    grep 'application/x-melograph:\*.melograph' $share/mime/globs2
}

read_manuals() {
  for page in unpacked/usr/share/man/man1/melograph.1.gz unpacked/usr/share/man/man1/melograph-cli.1.gz; do
    LC_ALL=C.UTF-8 man --warnings -l $page 2>&1 >page.txt | (! grep .) || return
  done
  grep -e --no-top-down page.txt
}

# complete EXPECTED WORD...
complete() {
  # shellcheck disable=SC2016 # for Bash
  bash -c '. unpacked/usr/share/bash-completion/completions/melograph-cli
    COMP_WORDS=(melograph-cli "$@") COMP_CWORD=$#
    _melograph_cli unpacked/usr/bin/melograph-cli "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    [ "${COMPREPLY[*]}" = "$0" ]' "$@"
}

# use FOLDER
use() {
  cp $speech "$1/a.wav" && echo "he was not an ill disposed young man" >"$1/a.txt" &&
    "$1/usr/bin/melograph-cli" stylise "$1/a.wav" --text "$1/a.txt" --language en -o "$1/a.TextGrid" &&
    grep NT: "$1/a.TextGrid" &&
    LOCPATH=$work/locales LC_ALL=fr_FR.UTF-8 LANGUAGE=fr "$1/usr/bin/melograph-cli" --help | grep -i commande &&
    "$source/tests/e2e/desktop.sh" "$source/tests/install/edit.sh" "$1/usr/bin/melograph" "$1/a.wav" &&
    "$1/usr/bin/melograph-cli" intsint "$1/a.melograph" | grep -v '^[;<]' | head -n 1 | grep ' T '
}

mkdir locales
localedef -i fr_FR -f UTF-8 locales/fr_FR.UTF-8

check package-is-built-from-a-clone package
check lintian-finds-no-error lintian --allow-root --fail-on error melograph.deb
check dependencies-can-be-met apt-get install --simulate ./melograph.deb
check manual-is-installed test -s unpacked/usr/share/doc/melograph/docs/start.html
check desktop-files-are-valid validate
check man-pages-render read_manuals
check commands-complete complete stylise sty
check options-complete complete --no-top-down stylise --no
check values-complete complete comb pitch --method c
check packaged-programs-work use unpacked
check installed-programs-work use installed
echo "1..$count"
