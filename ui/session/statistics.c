#include "session/statistics.h"

#include "base/signals.h"
#include "document/remedies.h"
#include "pitch/creak.h"

/* Between one working out and the next, so that a drag has the processor to itself: this many
 * milliseconds, and one more for so many seconds of sound. */
#define PAUSE 100
#define SECONDS_PER_PAUSE 5

struct _MgStatistics
{
  GObject parent;

  MgDocument *document;
  MgMelodies *melodies;
  MgFigures figures;
  MgTask *measuring;
  guint pause_source;
  bool stale;
};

G_DEFINE_FINAL_TYPE (MgStatistics, mg_statistics, G_TYPE_OBJECT)

typedef struct
{
  MgState *state;
  MgRecoding recoding;
  MgFigures figures;
} Measurement;

static void refresh (MgStatistics *self);

static gboolean
measure (gpointer data, G_GNUC_UNUSED const MgJob *job, G_GNUC_UNUSED GError **error)
{
  const MgState *state = ((Measurement *) data)->state;
  MgFigures *figures = &((Measurement *) data)->figures;
  g_autoptr (MgState) heard = mg_recoding_apply (&((Measurement *) data)->recoding, state, NULL);

  for (guint i = 0; mg_versions[i] != NULL; i++)
    {
      MgSpline spline = mg_version_spline (heard, mg_versions[i]);

      figures->distances[i] = NAN;
      if ((mg_versions[i]->flags & MG_VERSION_MEASURED) && spline.targets != NULL)
        figures->distances[i] = mg_spline_distance (&spline, state->track, MG_SPAN_ALL);
    }
  if (state->targets != NULL)
    {
      mg_agreement_add (&figures->agreement, state->automatic, state->targets, state->track,
                        MG_USUAL_TOLERANCE);
      figures->creak = mg_creak_find (state->track, state->lattice);
      figures->doubts = mg_state_find_doubts (state, figures->creak);
      figures->median = mg_track_median (state->track);
    }
  return TRUE;
}

static void
end_pause (gpointer data)
{
  MgStatistics *self = data;

  self->pause_source = 0;
  if (self->stale)
    refresh (self);
}

static void
finish (gpointer owner, gpointer data, G_GNUC_UNUSED const GError *error)
{
  MgStatistics *self = owner;

  MgFigures old = self->figures;

  self->figures = ((Measurement *) data)->figures;
  ((Measurement *) data)->figures = old;
  self->pause_source = g_timeout_add_once (
      PAUSE + (guint) (((Measurement *) data)->state->duration / SECONDS_PER_PAUSE), end_pause,
      self);
  g_signal_emit_by_name (self, "changed");
}

static void
clear_figures (MgFigures *figures)
{
  g_clear_pointer (&figures->creak, g_array_unref);
  g_clear_pointer (&figures->doubts, g_array_unref);
}

static void
free_measurement (gpointer data)
{
  clear_figures (&((Measurement *) data)->figures);
  mg_state_unref (((Measurement *) data)->state);
  g_free (data);
}

static void
refresh (MgStatistics *self)
{
  static const MgTaskKind kind = { measure, finish, free_measurement };
  Measurement *measurement = NULL;

  self->stale = self->measuring != NULL || self->pause_source != 0;
  if (self->stale)
    return;
  measurement = g_new0 (Measurement, 1);
  measurement->state = mg_state_ref (mg_document_get_state (self->document));
  measurement->recoding = mg_melodies_get_recoding (self->melodies);
  mg_task_start (&self->measuring, &kind, self, measurement);
}

const MgFigures *
mg_statistics_get (MgStatistics *self)
{
  return &self->figures;
}

gboolean
mg_statistics_are_current (MgStatistics *self)
{
  return self->measuring == NULL && !self->stale;
}

static void
finalize (GObject *object)
{
  MgStatistics *self = MG_STATISTICS (object);

  mg_task_cancel (&self->measuring);
  g_clear_handle_id (&self->pause_source, g_source_remove);
  clear_figures (&self->figures);
  g_object_unref (self->melodies);
  g_object_unref (self->document);
  G_OBJECT_CLASS (mg_statistics_parent_class)->finalize (object);
}

static void
mg_statistics_class_init (MgStatisticsClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  mg_signal_new (class, "changed", G_TYPE_NONE);
}

static void
mg_statistics_init (G_GNUC_UNUSED MgStatistics *self)
{
}

MgStatistics *
mg_statistics_new (MgDocument *document, MgMelodies *melodies)
{
  MgStatistics *self = g_object_new (MG_TYPE_STATISTICS, NULL);

  self->document = g_object_ref (document);
  self->melodies = g_object_ref (melodies);
  mg_listen (document, "changed", refresh, self);
  mg_listen (melodies, "notify::recoding", refresh, self);
  return self;
}
