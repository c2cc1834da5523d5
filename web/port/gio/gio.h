/* Only for the declarations in the core's headers. */
#pragma once

#include <glib.h>

typedef struct GCancellable GCancellable;
typedef struct GFile GFile;
