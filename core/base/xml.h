#pragma once

#include <glib.h>

/* For an element or an attribute of XML or HTML. What XML 1.0 cannot hold becomes U+FFFD. Free the
 * result. */
char *mg_xml_escape (const char *text);
