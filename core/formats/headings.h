/* What the heading of a column says that it holds. */
#pragma once

typedef enum
{
  MG_HEADING_UNKNOWN,
  MG_HEADING_TIME, /* with no unit */
  MG_HEADING_SECONDS,
  MG_HEADING_MILLISECONDS,
  MG_HEADING_HERTZ,
  MG_HEADING_VOICING, /* from 0 to 1: a flag, or how sure the tracker was */
} MgHeading;

MgHeading mg_heading_classify (const char *heading);

/* The seconds in one unit of a column of times: @usual if it names none. 0 for other kinds. */
double mg_heading_get_unit (MgHeading kind, double usual);
