#include "listening/stretches.h"

#include "base/number.h"

/* Time is marked in multiples of this, and in no more stretches than that. */
#define STRETCH 0.5
#define MOST_STRETCHES 30

GStrv
mg_stretches_list (const MgStimulus *stimulus, double duration, double *seconds)
{
  g_autoptr (GStrvBuilder) stretches = g_strv_builder_new ();
  g_auto (GStrv) words = g_regex_split_simple ("\\s+", stimulus->text, 0, 0);
  double step = STRETCH * ceil (duration / STRETCH / MOST_STRETCHES);
  gboolean has_words = FALSE;

  for (char **word = words; *word != NULL; word++)
    if (**word != '\0')
      {
        g_strv_builder_add (stretches, *word);
        has_words = TRUE;
      }
  for (int i = 0; !has_words && (i == 0 || (i + 0.25) * step < duration); i++)
    {
      g_autofree char *label =
          g_strdup_printf ("%s-%ss", mg_number_fixed (i * step, 1).text,
                           mg_number_fixed (MIN ((i + 1) * step, duration), 1).text);

      g_strv_builder_add (stretches, label);
    }
  *seconds = has_words ? 0 : step;
  return g_strv_builder_end (stretches);
}

char *
mg_stretches_format (const char *const *stretches, const bool *flags)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; stretches[i] != NULL; i++)
    if (flags[i])
      g_string_append_printf (text, "%s#%u:%s", text->len > 0 ? " " : "", i + 1, stretches[i]);
  return g_string_free (text, FALSE);
}
