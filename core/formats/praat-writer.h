/* Praat's long text form, in UTF-8. @depth is the level of indentation. */
#pragma once

#include "base/units.h"

/* The header, with the object's domain. The caller frees the string. */
GString *mg_praat_begin (const char *class_name, MgSpan domain);

void mg_praat_put_line (GString *text, int depth, const char *format, ...) G_GNUC_PRINTF (3, 4);
void mg_praat_put_number (GString *text, int depth, const char *name, double value);
void mg_praat_put_string (GString *text, int depth, const char *name, const char *value);
void mg_praat_put_span (GString *text, int depth, MgSpan span);
