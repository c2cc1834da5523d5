/* Praat's backslash symbols, such as \sh for ʃ. Labels keep them; they become letters on sight. */
#pragma once

#include <glib.h>

/* Free the result. */
char *mg_symbols_to_letters (const char *label);
