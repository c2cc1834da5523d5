#pragma once

/* Speaks the user's language. @program is argv[0]. */
void mg_locale_setup (const char *program);
