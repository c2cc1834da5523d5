/* The plain members of a design. Its JSON and the designer's form both follow from this table. */
#pragma once

#include "listening/design.h"

typedef enum
{
  MG_FIELD_LINE,   /* char * */
  MG_FIELD_TEXT,   /* the same, of several lines */
  MG_FIELD_LIST,   /* GStrv */
  MG_FIELD_NUMBER, /* int or guint */
  MG_FIELD_FLAG,   /* bool */
} MgFieldKind;

/* Its texts are marked for translation. */
typedef struct
{
  const char *member;
  MgFieldKind kind;
  guint offset;
  const char *group; /* the heading of the rows from this one on; else NULL */
  const char *title;
  const char *help;  /* may be NULL */
  const char *tasks; /* those that it matters to, joined by spaces; NULL for all */
  int least;
  int most;
  int usual;
} MgField;

/* Ends with a NULL member. */
extern const MgField mg_fields[];

/* Its place in @design, as an lvalue of @type. */
#define MG_FIELD(type, design, field) G_STRUCT_MEMBER (type, design, (field)->offset)

gboolean mg_field_matters (const MgField *field, const MgListeningTask *task);

/* A field of any kind but a number or a flag, as a text; a list has a line for each item. Free the
 * result. Setting copies @text, and drops the blank lines of a list. */
char *mg_field_get_text (const MgField *field, const MgDesign *design);
void mg_field_set_text (const MgField *field, MgDesign *design, const char *text);

static inline gboolean
mg_field_has_text (const MgField *field)
{
  return field->kind != MG_FIELD_NUMBER && field->kind != MG_FIELD_FLAG;
}

/* Gives each its usual value, or that of @other if it is not NULL. */
void mg_fields_reset (MgDesign *design, const MgDesign *other);
void mg_fields_clear (MgDesign *design);
