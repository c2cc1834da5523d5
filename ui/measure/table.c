#include "measure/table.h"

#include "base/names.h"

G_DEFINE_FINAL_TYPE (MgRowItem, mg_row_item, G_TYPE_OBJECT)

static void
finalize_item (GObject *object)
{
  MgRowItem *self = MG_ROW_ITEM (object);

  g_hash_table_remove (self->table->items, self->row);
  g_object_unref (self->table);
  G_OBJECT_CLASS (mg_row_item_parent_class)->finalize (object);
}

static void
mg_row_item_class_init (MgRowItemClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize_item;
}

static void
mg_row_item_init (G_GNUC_UNUSED MgRowItem *self)
{
}

static GType
get_item_type (G_GNUC_UNUSED GListModel *model)
{
  return MG_TYPE_ROW_ITEM;
}

static guint
count_items (GListModel *model)
{
  return MG_ROW_TABLE (model)->rows->len;
}

/* Items are made when they are asked for, since there may be a million rows. A row keeps its
 * item while that is in use, because a selection follows its items through a sort. */
static gpointer
get_item (GListModel *model, guint position)
{
  MgRowTable *self = MG_ROW_TABLE (model);
  MgRowItem *item = NULL;

  if (position >= self->rows->len)
    return NULL;
  item = g_hash_table_lookup (self->items, self->rows->pdata[position]);
  if (item != NULL)
    return g_object_ref (item);
  item = g_object_new (MG_TYPE_ROW_ITEM, NULL);
  item->table = g_object_ref (self);
  item->row = self->rows->pdata[position];
  g_hash_table_insert (self->items, self->rows->pdata[position], item);
  return item;
}

static void
implement_list (GListModelInterface *list)
{
  list->get_item_type = get_item_type;
  list->get_n_items = count_items;
  list->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (MgRowTable, mg_row_table, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, implement_list))

int
mg_row_table_find_column (const MgRowTable *self, const char *name)
{
  return mg_name_find ((const char *const *) self->measurer->columns, name);
}

const char *
mg_row_table_get_cell (const MgRowTable *self, const MgRow *row, const char *column)
{
  int index = mg_row_table_find_column (self, column);

  return index >= 0 ? mg_row_get (row, (guint) index) : "";
}

static void
finalize (GObject *object)
{
  MgRowTable *self = MG_ROW_TABLE (object);

  mg_measurer_free (self->measurer);
  g_ptr_array_unref (self->entries);
  g_ptr_array_unref (self->rows);
  g_hash_table_unref (self->items);
  g_free (self->warning);
  G_OBJECT_CLASS (mg_row_table_parent_class)->finalize (object);
}

static void
mg_row_table_class_init (MgRowTableClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
}

static void
mg_row_table_init (MgRowTable *self)
{
  self->rows = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_row_free);
  self->items = g_hash_table_new (NULL, NULL);
}

MgRowTable *
mg_row_table_new (MgMeasurer *measurer, GPtrArray *entries)
{
  MgRowTable *self = g_object_new (MG_TYPE_ROW_TABLE, NULL);

  self->measurer = measurer;
  self->entries = entries;
  return self;
}
