/* Exporting from the editor, in the background, asking before anything is replaced. */
#pragma once

#include "document/export.h"
#include "session.h"

/* Beside the recording if @folder is NULL. */
void mg_exporter_write_files (MgSession *session, MgFormats formats, const char *folder);

void mg_exporter_write_sound (MgSession *session, MgVersion version, MgSpan span, const char *path,
                              MgWriteMode mode);
