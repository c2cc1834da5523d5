/* Giving a reading the melody or the rhythm of another reading of the same words. */
#pragma once

#include "melody/variant.h"
#include "storage/source.h"

typedef enum
{
  MG_TRANSPLANT_MELODY = 1 << 0, /* on the same sounds, and at the host's own key */
  MG_TRANSPLANT_RHYTHM = 1 << 1,
} MgTransplant;

/* In the order of the bits; ends with NULL. */
extern const char *const mg_transplant_names[];

/* A new variant of what lies in @span of @host, named after @donor. Both must be analysed, and have
 * their sounds. @warning gets the reasons to doubt it. */
MgVariant *mg_transplant (const MgSource *host, MgSpan span, const MgSource *donor,
                          MgTransplant parts, char **warning, const MgJob *job, GError **error);
