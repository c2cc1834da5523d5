/* The rows of one search or measurement, as a list. It does not change once it is made. */
#pragma once

#include "corpus/survey.h"

#define MG_TYPE_ROW_ITEM (mg_row_item_get_type ())
G_DECLARE_FINAL_TYPE (MgRowItem, mg_row_item, MG, ROW_ITEM, GObject)

#define MG_TYPE_ROW_TABLE (mg_row_table_get_type ())
G_DECLARE_FINAL_TYPE (MgRowTable, mg_row_table, MG, ROW_TABLE, GObject)

/* A GListModel of MgRowItem. Others may read the fields. */
struct _MgRowTable
{
  GObject parent;

  MgMeasurer *measurer;
  GPtrArray *entries; /* of MgEntry */
  GPtrArray *rows;    /* of MgRow */
  char *warning;      /* or NULL */
  GHashTable *items;  /* private: from a row to its item, while there is one */
};

/* It keeps its table alive. */
struct _MgRowItem
{
  GObject parent;

  MgRowTable *table;
  const MgRow *row;
};

/* Takes both. It has no rows until they are added to its array. */
MgRowTable *mg_row_table_new (MgMeasurer *measurer, GPtrArray *entries);

/* -1 if it has none of that name. */
int mg_row_table_find_column (const MgRowTable *self, const char *name);

/* Empty if it has no such column. */
const char *mg_row_table_get_cell (const MgRowTable *self, const MgRow *row, const char *column);

static inline const MgEntry *
mg_row_table_get_entry (const MgRowTable *self, const MgRow *row)
{
  return self->entries->pdata[row->recording];
}
