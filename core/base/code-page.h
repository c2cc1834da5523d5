/* Guessing the code page of a text that is not Unicode. */
#pragma once

#include <glib.h>

#define MG_WESTERN "WINDOWS-1252"

/* Its name for iconv, as an interned string. MG_WESTERN if nothing speaks for another. */
const char *mg_code_page_guess (const char *data, gsize size);
