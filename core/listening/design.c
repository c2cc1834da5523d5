#include "listening/design.h"

#include "base/names.h"
#include "base/path.h"
#include "listening/background.h"
#include "listening/fields.h"
#include "listening/tasks.h"

#include <glib/gi18n.h>
#include <string.h>

static void
clear_stimulus (gpointer data)
{
  MgStimulus *stimulus = data;

  g_free (stimulus->name);
  g_free (stimulus->path);
  g_free (stimulus->text);
}

MgDesign *
mg_design_new (void)
{
  MgDesign *design = g_new0 (MgDesign, 1);

  design->task = mg_listening_task_find ("abx");
  design->stimuli = g_array_new (FALSE, FALSE, sizeof (MgStimulus));
  design->seed = 1;
  g_array_set_clear_func (design->stimuli, clear_stimulus);
  mg_fields_reset (design, NULL);
  mg_design_set_conditions (design, (const char *[]){ "original", "corrected", "2007", NULL });
  return design;
}

MgDesign *
mg_design_copy (const MgDesign *design)
{
  MgDesign *copy = mg_design_new ();

  copy->task = design->task;
  copy->seed = design->seed;
  copy->n_conditions = design->n_conditions;
  memcpy (copy->conditions, design->conditions, sizeof copy->conditions);
  mg_fields_reset (copy, design);
  for (guint i = 0; i < design->stimuli->len; i++)
    mg_design_add (copy, mg_design_stimulus (design, i));
  return copy;
}

void
mg_design_free (MgDesign *design)
{
  mg_fields_clear (design);
  g_array_unref (design->stimuli);
  g_free (design);
}

static gboolean
is_taken (const MgDesign *design, const char *name)
{
  for (guint i = 0; i < design->stimuli->len; i++)
    if (g_str_equal (mg_design_stimulus (design, i)->name, name))
      return TRUE;
  return FALSE;
}

void
mg_design_add (MgDesign *design, const MgStimulus *stimulus)
{
  g_autofree char *base = g_filename_display_basename (stimulus->path);
  g_autofree char *name =
      *stimulus->name != '\0' ? g_strdup (stimulus->name) : mg_path_with_suffix (base, "");
  MgStimulus copy = { g_strdup (name), g_strdup (stimulus->path), stimulus->span,
                      g_strdup (stimulus->text) };

  for (int number = 2; is_taken (design, copy.name); number++)
    {
      g_free (copy.name);
      copy.name = g_strdup_printf ("%s_%d", name, number);
    }
  g_array_append_val (design->stimuli, copy);
}

static gboolean
has_condition (const MgDesign *design, const MgCondition *condition)
{
  for (guint i = 0; i < design->n_conditions; i++)
    if (design->conditions[i] == condition)
      return TRUE;
  return FALSE;
}

void
mg_design_set_conditions (MgDesign *design, const char *const *ids)
{
  for (guint i = 0; ids[i] != NULL; i++)
    g_return_if_fail (mg_condition_parse (ids[i]) != NULL);

  design->n_conditions = 0;
  for (guint i = 0; i < mg_n_conditions; i++)
    if (mg_name_find (ids, mg_conditions[i].name) >= 0)
      design->conditions[design->n_conditions++] = &mg_conditions[i];
  for (guint i = 0; ids[i] != NULL && design->n_conditions < MG_MAX_CONDITIONS; i++)
    if (!has_condition (design, mg_condition_parse (ids[i])))
      design->conditions[design->n_conditions++] = mg_condition_parse (ids[i]);
}

const MgCondition *
mg_design_find_condition (const MgDesign *design, const char *name)
{
  for (guint i = 0; i < design->n_conditions; i++)
    if (g_str_equal (design->conditions[i]->name, name))
      return design->conditions[i];
  return NULL;
}

void
mg_design_follow_1991 (MgDesign *design)
{
  design->task = mg_listening_task_find ("rating");
  mg_design_set_conditions (design, (const char *[]){ "corrected", "a1", "a2", "a3", "a4", NULL });
  mg_fields_reset (design, NULL);
  design->practice = 5;
  design->repeats = 2;
  g_free (design->instructions);
  design->instructions = g_strdup (_ (
      "These recordings have been treated in different ways, which may affect how the reading sounds. Mark the parts that sound least satisfactory. After each recording, give it a score out of 20 for your overall satisfaction."));
}

static char *
find_fault_in_conditions (const MgDesign *design)
{
  const MgListeningTask *task = design->task;

  if (design->n_conditions < task->least_conditions)
    return g_strdup (_ ("The test needs more versions."));
  if (task->most_conditions > 0 && design->n_conditions > task->most_conditions)
    return g_strdup_printf (_ ("This task can have %u versions at most."), task->most_conditions);
  for (guint i = 0; i < design->n_conditions; i++)
    if (mg_design_find_condition (design, design->conditions[i]->name) != design->conditions[i])
      return g_strdup_printf (_ ("Two versions are called “%s”. Rename one."),
                              design->conditions[i]->name);
  if (mg_trials_count_items (design) == 0)
    return g_strdup_printf (_ ("No two versions are %u steps apart."), design->distance);
  if ((guint64) mg_trials_count_items (design) * design->stimuli->len * design->repeats
      > MG_MAX_TRIALS)
    return g_strdup_printf (_ ("The test would have more than %d trials."), MG_MAX_TRIALS);
  return NULL;
}

static gboolean
is_link (const char *text)
{
  return g_str_has_prefix (text, "https://") || g_str_has_prefix (text, "http://");
}

char *
mg_design_find_fault (const MgDesign *design)
{
  char *fault = NULL;

  if (design->stimuli->len == 0)
    return g_strdup (_ ("The test needs at least one recording."));
  if (design->stimuli->len > MG_MAX_STIMULI)
    return g_strdup (_ ("The test has too many recordings: 500 is the most."));
  if (*design->completion != '\0' && !is_link (design->completion))
    return g_strdup (_ ("The completion link must start with https:// or http://."));
  fault = find_fault_in_conditions (design);
  if (fault == NULL && design->task->find_fault != NULL)
    fault = design->task->find_fault (design);
  return fault != NULL ? fault : mg_background_find_fault (design);
}
