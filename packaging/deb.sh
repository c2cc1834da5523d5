#!/bin/sh
# deb.sh BUILD FOLDER: makes a Debian package in FOLDER, from a build whose prefix is /usr.
set -eu
umask 022

here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root=$work/root
version=$("$1/app/melograph-cli" --version | cut -d ' ' -f 2)
architecture=$(dpkg --print-architecture)

meson install -C "$1" --quiet --strip --destdir "$root"
gzip -9n "$root"/usr/share/man/man1/*
cp "$here/copyright" "$root/usr/share/doc/melograph"
printf 'melograph (%s) unstable; urgency=medium\n\n  * The history is in git.\n\n -- %s  %s\n' "$version" \
  "$(sed -n 's/^Maintainer: //p' "$here/control")" "$(date -R -r "$here/../meson.build")" |
  gzip -9n >"$root/usr/share/doc/melograph/changelog.gz"

# dpkg-shlibdeps wants to be in a source package.
mkdir "$work/debian" "$root/DEBIAN"
touch "$work/debian/control"
libraries=$(cd "$work" && dpkg-shlibdeps -O root/usr/bin/* root/usr/libexec/melograph/* | sed 's/^shlibs:Depends=//')
sed "s/@VERSION@/$version/; s/@ARCHITECTURE@/$architecture/; s/@LIBRARIES@/$libraries/
  s/@SIZE@/$(du -sk "$root/usr" | cut -f 1)/" "$here/control" >"$root/DEBIAN/control"
(cd "$root" && find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums)
chmod -R u=rwX,go=rX "$root"
dpkg-deb --root-owner-group --build "$root" "$2/melograph_${version}_$architecture.deb"
