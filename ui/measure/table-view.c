#include "measure/table-view.h"

#include "base/number.h"
#include "base/signals.h"

#define MOST_CHARACTERS 28

struct _MgTableView
{
  AdwBin parent;

  GtkColumnView *view;
  GtkSortListModel *sorted;
  GtkSelectionModel *selection;
  GStrv columns;
};

G_DEFINE_FINAL_TYPE (MgTableView, mg_table_view, ADW_TYPE_BIN)

static void
set_up_cell (G_GNUC_UNUSED GtkListItemFactory *factory, GtkListItem *cell)
{
  gtk_list_item_set_child (cell, gtk_label_new (NULL));
}

/* A label that may be shortened asks for no room, so only long ones are. */
static void
bind_cell (G_GNUC_UNUSED GtkListItemFactory *factory, GtkListItem *cell, gpointer column)
{
  const char *text =
      mg_row_get (MG_ROW_ITEM (gtk_list_item_get_item (cell))->row, GPOINTER_TO_UINT (column));
  gboolean is_long = g_utf8_strlen (text, -1) > MOST_CHARACTERS;
  gboolean is_text = *text != '\0' && !mg_number_parse (text, &(double){ 0 });

  g_object_set (gtk_list_item_get_child (cell), "label", *text != '\0' ? text : "–", "xalign",
                is_text ? 0.0 : 1.0, "single-line-mode", TRUE, "ellipsize",
                is_long ? PANGO_ELLIPSIZE_MIDDLE : PANGO_ELLIPSIZE_NONE, "width-chars",
                is_long ? MOST_CHARACTERS : -1, "max-width-chars", MOST_CHARACTERS, "tooltip-text",
                is_long ? text : NULL, NULL);
}

static int
compare_items (gconstpointer a, gconstpointer b, gpointer column)
{
  return gtk_ordering_from_cmpfunc (mg_row_compare (
      ((const MgRowItem *) a)->row, ((const MgRowItem *) b)->row, GPOINTER_TO_UINT (column)));
}

static void
add_column (MgTableView *self, guint index)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkColumnViewColumn) column =
      gtk_column_view_column_new (self->columns[index], factory);
  g_autoptr (GtkCustomSorter) sorter =
      gtk_custom_sorter_new (compare_items, GUINT_TO_POINTER (index), NULL);

  g_signal_connect (factory, "setup", G_CALLBACK (set_up_cell), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_cell), GUINT_TO_POINTER (index));
  gtk_column_view_column_set_sorter (column, GTK_SORTER (sorter));
  gtk_column_view_append_column (self->view, column);
}

static void
set_columns (MgTableView *self, GStrv names)
{
  GListModel *columns = gtk_column_view_get_columns (self->view);

  gtk_column_view_sort_by_column (self->view, NULL, GTK_SORT_ASCENDING);
  while (g_list_model_get_n_items (columns) > 0)
    {
      g_autoptr (GtkColumnViewColumn) column = g_list_model_get_item (columns, 0);

      gtk_column_view_remove_column (self->view, column);
    }
  g_strfreev (self->columns);
  self->columns = g_strdupv (names);
  for (guint i = 0; names[i] != NULL; i++)
    add_column (self, i);
}

void
mg_table_view_show (MgTableView *self, MgRowTable *table)
{
  gtk_sort_list_model_set_model (self->sorted, NULL);
  if (table != NULL
      && (self->columns == NULL
          || !g_strv_equal ((const char *const *) self->columns,
                            (const char *const *) table->measurer->columns)))
    set_columns (self, table->measurer->columns);
  gtk_sort_list_model_set_model (self->sorted, G_LIST_MODEL (table));
}

GPtrArray *
mg_table_view_list_rows (MgTableView *self, gboolean selected_only)
{
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (self->selection);
  gboolean all = !selected_only || gtk_bitset_get_size (selected) < 2;
  GPtrArray *rows = g_ptr_array_new ();

  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (self->sorted)); i++)
    if (all || gtk_bitset_contains (selected, i))
      {
        g_autoptr (MgRowItem) item = g_list_model_get_item (G_LIST_MODEL (self->sorted), i);

        g_ptr_array_add (rows, (gpointer) item->row);
      }
  return rows;
}

static void
choose (MgTableView *self, guint position)
{
  g_autoptr (MgRowItem) item = g_list_model_get_item (G_LIST_MODEL (self->sorted), position);

  g_signal_emit_by_name (self, "row-chosen", item->row);
}

static void
follow_selection (MgTableView *self)
{
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (self->selection);

  if (gtk_bitset_get_size (selected) == 1)
    choose (self, gtk_bitset_get_minimum (selected));
}

static void
finalize (GObject *object)
{
  g_strfreev (MG_TABLE_VIEW (object)->columns);
  G_OBJECT_CLASS (mg_table_view_parent_class)->finalize (object);
}

static void
mg_table_view_class_init (MgTableViewClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  mg_signal_new (class, "row-chosen", G_TYPE_POINTER);
}

static void
mg_table_view_init (MgTableView *self)
{
  GtkWidget *scrolled = gtk_scrolled_window_new ();

  self->sorted = gtk_sort_list_model_new (NULL, NULL);
  self->selection = GTK_SELECTION_MODEL (gtk_multi_selection_new (G_LIST_MODEL (self->sorted)));
  self->view = GTK_COLUMN_VIEW (gtk_column_view_new (self->selection));
  gtk_sort_list_model_set_incremental (self->sorted, TRUE);
  gtk_sort_list_model_set_sorter (self->sorted, gtk_column_view_get_sorter (self->view));
  gtk_column_view_set_reorderable (self->view, FALSE);
  gtk_widget_add_css_class (GTK_WIDGET (self->view), "data-table");
  gtk_widget_add_css_class (GTK_WIDGET (self->view), "numeric");
  gtk_scrolled_window_set_child (GTK_SCROLLED_WINDOW (scrolled), GTK_WIDGET (self->view));
  adw_bin_set_child (ADW_BIN (self), scrolled);
  mg_listen (self->selection, "selection-changed", follow_selection, self);
  mg_listen (self->view, "activate", choose, self);
}
