#include "locale-setup.h"

#include "config.h"

#include <glib/gi18n.h>
#include <locale.h>

void
mg_locale_setup (void)
{
  (void) setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, MG_LOCALE_DIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}
