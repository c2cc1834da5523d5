#!/bin/sh
# For systems without apt: succeeds if the build has what it needs, and else names the packages.
set -eu

missing=
for program in cc meson ninja pkg-config msgfmt; do
  command -v $program >/dev/null || missing="$missing $program"
done
for library in gtk4 libadwaita-1 json-glib-1.0 sndfile soxr fftw3f gsl libxxhash uchardet libsoup-3.0 portaudio-2.0; do
  pkg-config --exists $library 2>/dev/null || missing="$missing $library"
done
# shellcheck disable=SC2086 # a list
echo '#include <linear.h>' | cc ${CFLAGS-} -E - >/dev/null 2>&1 || missing="$missing LIBLINEAR"
[ -n "$missing" ] || exit 0

cat >&2 <<PACKAGES
The build needs these, which were not found:$missing

Install them, and run ./dev again. These commands are untried.

Fedora:
  sudo dnf install gcc meson gettext gtk4-devel libadwaita-devel json-glib-devel \\
    libsndfile-devel soxr-devel fftw-devel gsl-devel xxhash-devel portaudio-devel \\
    alsa-lib-devel espeak-ng-devel liblinear-devel uchardet-devel libsoup3-devel \\
    desktop-file-utils shared-mime-info

Arch, with liblinear from the AUR:
  sudo pacman -S --needed base-devel meson glib2-devel gtk4 libadwaita json-glib libsndfile \\
    libsoxr fftw gsl xxhash uchardet libsoup3 portaudio espeak-ng desktop-file-utils shared-mime-info

macOS, with Homebrew:
  brew install meson pkg-config gettext gtk4 libadwaita adwaita-icon-theme json-glib libsndfile \\
    libsoxr fftw gsl xxhash uchardet libsoup portaudio liblinear espeak-ng desktop-file-utils shared-mime-info

Windows, in the UCRT64 shell of MSYS2, with LIBLINEAR from its source:
  pacman -S --needed mingw-w64-ucrt-x86_64-{gcc,meson,pkgconf,gettext,gtk4,libadwaita,json-glib} \\
    mingw-w64-ucrt-x86_64-{libsndfile,libsoxr,fftw,gsl,xxhash,uchardet,libsoup3,portaudio,espeak-ng} \\
    mingw-w64-ucrt-x86_64-{desktop-file-utils,shared-mime-info}

LIBLINEAR has no pkg-config file, so its folders may have to be named in CFLAGS and LDFLAGS.
PACKAGES
exit 1
