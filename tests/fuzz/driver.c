/* libFuzzer's way in. MG_FUZZ_FILE is a scratch file, whose suffix names the target. */
#include "fuzz/targets.h"

#include <string.h>

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  const char *path = g_getenv ("MG_FUZZ_FILE");

  g_log_set_always_fatal (G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);
  g_setenv ("PATH", "", TRUE); /* ffmpeg is not ours to fuzz, and would take all the time */
  fuzz_write (path, data, size);
  fuzz_try (fuzz_find (strrchr (path, '.') + 1), path);
  return 0;
}
