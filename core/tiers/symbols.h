/* Praat's backslash symbols, such as \sh for ʃ. Labels keep them; they become letters on sight. */
#pragma once

#include <glib.h>

/* Free the result. */
char *mg_symbols_to_letters (const char *label);

/* The two characters after the backslash that stand for @letter, or NULL. */
const char *mg_symbols_find_code (gunichar letter);
