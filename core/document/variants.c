#include "document/variants.h"

#include <glib/gi18n.h>

int
mg_variants_find (const MgState *state, const char *name)
{
  for (guint i = 0; i < mg_variants_count (state); i++)
    if (g_str_equal (mg_variants_get (state, i)->name, name))
      return (int) i;
  return -1;
}

/* Puts @added, which may be NULL, in place of the one at @index, or after the last. */
static void
replace (MgDocument *self, guint index, const MgVariant *added, const char *step)
{
  g_autoptr (MgState) state = mg_state_copy (mg_document_get_base (self));
  GPtrArray *variants = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_variant_free);

  for (guint i = 0; i < mg_variants_count (state); i++)
    if (i != index)
      g_ptr_array_add (variants, mg_variant_copy (mg_variants_get (state, i)));
  if (added != NULL)
    g_ptr_array_insert (variants, (int) index, mg_variant_copy (added));
  g_clear_pointer (&state->variants, g_ptr_array_unref);
  state->variants = variants;
  mg_document_apply (self, state, step);
}

static gboolean
overlap (MgSpan a, MgSpan b)
{
  return a.start < b.end && b.start < a.end;
}

int
mg_document_keep_variant (MgDocument *self, const MgVariant *tune)
{
  const MgState *state = mg_document_get_base (self);
  g_autoptr (MgVariant) kept = mg_variant_copy (tune);
  int index = mg_variants_find (state, tune->name);

  for (int number = 2;
       index >= 0 && !overlap (mg_variants_get (state, (guint) index)->span, tune->span); number++)
    {
      g_free (kept->name);
      kept->name = g_strdup_printf ("%s %d", tune->name, number);
      index = mg_variants_find (state, kept->name);
    }
  index = index >= 0 ? index : (int) mg_variants_count (state);
  if (index == MG_MAX_VARIANTS)
    return -1;
  replace (self, (guint) index, kept, _ ("Keep Variant"));
  return index;
}

void
mg_document_remove_variant (MgDocument *self, guint index)
{
  replace (self, index, NULL, _ ("Remove Variant"));
}
