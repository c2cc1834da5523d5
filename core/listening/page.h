/* A prepared test as a web page. The page knows no task: it is given each trial's form and, if it
 * stands alone, the rows that each answer makes. */
#pragma once

#include "base/job.h"
#include "formats/json.h"
#include "listening/run.h"

/* The page's own files, which are compiled in. */
typedef struct
{
  const char *name;
  const char *type;
} MgPageFile;

/* Ends with a NULL name. */
extern const MgPageFile mg_page_files[];

/* Never freed. */
const char *mg_page_get_file (const MgPageFile *file);

#define MG_PAGE_DATA "data.js"
#define MG_PAGE_SOUNDS "sounds/"

/* What is the same for all listeners, and gives nothing away. Unref it. */
JsonObject *mg_page_describe (const MgDesign *design);

/* That as the text of MG_PAGE_DATA. Free the result. */
char *mg_page_format_data (JsonObject *description);

/* It gives nothing away either. It may read the disk. Unref the result; NULL on error. */
JsonObject *mg_page_describe_trial (const MgDesign *design, const MgTrial *trial,
                                    const char *folder, GError **error);

/* What can be marked in it; it reads the disk. Free the list; NULL on error. */
GStrv mg_page_list_stretches (const MgDesign *design, const MgTrial *trial, const char *folder,
                              GError **error);

/* Adds a list that ends with NULL. */
void mg_page_add_texts (JsonObject *object, const char *member, const char *const *texts);

/* Writes the test that is ready in @folder to @output, as a page that needs no server of ours. */
gboolean mg_page_publish (const MgDesign *design, const char *folder, const char *output,
                          MgWriteMode mode, const MgJob *job, GError **error);
