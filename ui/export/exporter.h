/* Exporting from the editor, in the background, asking before anything is replaced. */
#pragma once

#include "draw/figure.h"
#include "session/session.h"
#include "storage/export.h"

/* In the order of the dialog's lists. */
typedef enum
{
  MG_EXPORT_WHOLE,
  MG_EXPORT_VISIBLE,
  MG_EXPORT_SELECTION,
} MgExportSpan;

MgSpan mg_exporter_get_span (MgSession *session, MgExportSpan which);

/* Beside the recording if @folder is NULL. */
void mg_exporter_write_files (MgSession *session, MgFormats formats, const char *folder);

/* The user has agreed to replace @path, in choosing it. */
void mg_exporter_write_sound (MgSession *session, const MgVersion *version, MgSpan span,
                              const char *path);
void mg_exporter_write_figure (MgSession *session, const MgFigure *figure, const MgState *state,
                               const char *path);
