#!/bin/sh
# windows.sh BUILD: compiles each source named on standard input as for 64-bit Windows, against
# mingw-w64's headers. Nothing is linked or run. BUILD is a configured build folder.
set -eu

headers=$1/windows
rm -rf "$headers"
mkdir -p "$headers"

# These libraries have the same headers everywhere. The C library's must stay out of sight.
for header in espeak-ng fftw3.h gsl libintl.h linear.h portaudio.h sndfile.h soxr.h xxhash.h; do
  ln -s "/usr/include/$header" "$headers"
done
ln -s "$(pkg-config --variable=includedir uchardet)/uchardet/uchardet.h" "$headers"
printf '#define %s\n' __BEGIN_DECLS __END_DECLS __THROW \
  '__attribute_format_arg__(n) __attribute__ ((format_arg (n)))' >"$headers/features.h"
grep -vE 'HAVE_(ALSA|TARGET_CLONES)' "$1/config.h" >"$headers/config.h"

# On Windows a long has 32 bits, and a process is a handle.
sed -E '
  s/G_OS_UNIX/G_OS_WIN32\n#define G_PLATFORM_WIN32/
  s/signed long g/signed long long g/
  s/"l([iu]?)"/"ll\1"/
  s/(val##U?L)\)/\1L)/
  s/\(g(u?)long\) \(([piu])\)/(g\1int64) (\2)/
  s/(G_M..S?SIZE\s+G_M..U?)LONG/\1INT64/
  s/(GLIB_SIZEOF_LONG +)8/\14/
  s/typedef int GPid/typedef void *GPid/
' "$(pkg-config --variable=libdir glib-2.0)/glib-2.0/include/glibconfig.h" >"$headers/glibconfig.h"

libraries=$(pkg-config --cflags-only-I libadwaita-1 json-glib-1.0 libsoup-3.0 | sed 's/-I/-isystem /g')
# shellcheck disable=SC2086 # a list
xargs -n 16 -P "$(getconf _NPROCESSORS_ONLN)" clang --target=x86_64-w64-mingw32 -fsyntax-only \
  -std=gnu11 -fopenmp-simd -Wall -Werror -DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74 \
  -DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8 -DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2 \
  -isystem "$headers" -isystem /usr/share/mingw-w64/include $libraries -Iapp -Icore -Iui -Itools
