#!/bin/sh
# debian-root.sh SUITE FOLDER COMMAND...: runs COMMAND in a copy of this checkout, on a minimal
# Debian that is made in FOLDER if it is not there. It needs root, debootstrap and rsync.
set -eu

suite=$1
root=$2
shift 2
source=$(cd "$(dirname "$0")/.." && pwd)

# debootstrap removes its own folder when it has finished.
if [ ! -x "$root/usr/bin/apt-get" ] || [ -d "$root/debootstrap" ]; then
  # shellcheck disable=SC2016 # apt's own variable
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1)
  debootstrap --variant=minbase "$suite" "$root" ${mirror:+"$mirror"} >"$root.log" ||
    { tail "$root.log" >&2; exit 1; }
  rm "$root.log"

  # Packages must not start services, and apt reaches its mirror as it does outside.
  printf '#!/bin/sh\nexit 101\n' >"$root/usr/sbin/policy-rc.d"
  chmod +x "$root/usr/sbin/policy-rc.d"
  apt-config dump Acquire::http Acquire::https Acquire::Check-Date Acquire::Check-Valid-Until \
    >"$root/etc/apt/apt.conf.d/99host"
fi
cp -L /etc/resolv.conf /etc/hosts "$root/etc"
rsync -a --delete --exclude '/build*' --chown root:root "$source/" "$root/melograph"

# The mounts are private, and go when the command ends.
# shellcheck disable=SC2016 # for the inner shell
exec unshare --mount sh -ec '
  mount --rbind /dev "$0/dev"
  mount -t tmpfs tmpfs "$0/dev/shm"
  mount -t proc proc "$0/proc"
  mount --rbind /sys "$0/sys"
  exec chroot "$0" env -i -C /melograph HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin "$@"
' "$root" "$@"
