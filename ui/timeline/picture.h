/* A lane's painting, kept from frame to frame in narrow strips.
 *
 * A node that copies a finished image is far cheaper to show again than one that holds paths, or
 * than a texture. In strips, a drag repaints only what it changes, and the copies that Cairo makes
 * stay in the processor's cache. */
#pragma once

#include "widgets/theme.h"

typedef struct
{
  GPtrArray *strips; /* of GskRenderNode; NULL for one that is out of date */
} MgPicture;

typedef void (*MgPaintFunc) (gpointer widget, const MgCanvas *canvas);

void mg_picture_clear (MgPicture *picture);

/* From @left to @right, in points. */
void mg_picture_spoil (MgPicture *picture, double left, double right);

/* Paints what is out of date, and shows it all. */
void mg_picture_show (MgPicture *picture, GtkSnapshot *snapshot, GtkWidget *widget, MgSpan span,
                      MgPaintFunc paint);
