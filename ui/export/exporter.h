/* Exporting from the editor, in the background, asking before anything is replaced. */
#pragma once

#include "draw/figure.h"
#include "session/session.h"
#include "storage/export.h"

/* Beside the recording if @folder is NULL. */
void mg_exporter_write_files (MgSession *session, MgFormats formats, const char *folder);

/* The user has agreed to replace @path, in choosing it. */
void mg_exporter_write_sound (MgSession *session, const MgVersion *version, MgSpan span,
                              const char *path);
void mg_exporter_write_figure (MgSession *session, const MgFigure *figure, const char *path);
