/* Results as the user reads them, the same in the editor and on the command line. */
#pragma once

#include "listening/inference.h"

typedef struct
{
  char *label;
  MgEstimate estimate; /* with no interval, it is a bar */
} MgPlotPoint;

typedef struct
{
  char *axis;    /* its title; NULL if there is no plot */
  char *caption; /* under the points' labels; may be NULL */
  double least;
  double most;
  double chance; /* NaN if there is no such level */
  gboolean bars;
  GArray *points; /* of MgPlotPoint */

  /* Arrays of double, sampled evenly from the first point to the last. The last curve stands out.
   */
  GPtrArray *curves;
} MgPlot;

typedef struct
{
  char *title;
  GPtrArray *rows; /* of GStrv, the header first; there may be none */
  GString *note;
  MgPlot plot;
} MgSection;

/* A report is an array of MgSection, and owns them. */
GPtrArray *mg_report_new (void);
MgSection *mg_report_add (GPtrArray *report, const char *title);

/* The cells end with NULL. */
void mg_section_add_row (MgSection *section, ...) G_GNUC_NULL_TERMINATED;
void mg_section_add_point (MgSection *section, const char *label, MgEstimate estimate);

void mg_section_set_plot (MgSection *section, const char *axis, double least, double most,
                          double chance);

/* Adds a sentence. */
void mg_section_note (MgSection *section, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* As a new plain text, with the columns aligned. */
char *mg_report_format (const GPtrArray *report);
