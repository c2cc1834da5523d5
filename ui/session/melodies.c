#include "session/melodies.h"

#include "base/signals.h"
#include "document/variants.h"
#include "prosody/segments.h"

struct _MgMelodies
{
  GObject parent;

  MgDocument *document;
  MgRecoding recoding;
  bool microprosody;
  bool shows_variants;
  bool top_down;
  MgVariant *tune;
  int chosen;
  MgContinuum *continuum;
  MgStylisation stylisation;
  MgImitation *imitation;
  MgRemedy *remedy;
  GPtrArray *others;
  MgMix *mix;

  /* These follow from the above. */
  MgState *recoded;
  MgTargets *tune_targets;
  MgTargets *handles;
  MgTargets *syllables;
};

enum
{
  PROP_MICROPROSODY = 1,
  PROP_TOP_DOWN,
  PROP_RECODING,
};

G_DEFINE_FINAL_TYPE (MgMelodies, mg_melodies, G_TYPE_OBJECT)

static void
recode (MgMelodies *self)
{
  MgState *recoded =
      mg_recoding_apply (&self->recoding, mg_document_get_state (self->document), NULL);

  g_clear_pointer (&self->recoded, mg_state_unref);
  g_clear_pointer (&self->tune_targets, mg_targets_unref);
  self->recoded = recoded;
  g_clear_pointer (&self->handles, mg_targets_unref);
  if (self->tune != NULL && recoded->targets != NULL)
    self->tune_targets = mg_variants_apply (recoded, self->tune);
  if (self->tune_targets != NULL && mg_melodies_get_variant (self) >= 0)
    self->handles = mg_variants_list_targets (mg_document_get_state (self->document), self->tune);
  if (self->handles == NULL || self->chosen >= (int) self->handles->len)
    self->chosen = -1;
}

static void
follow_variant (MgMelodies *self)
{
  int index = mg_melodies_get_variant (self);

  if (self->tune == NULL || *self->tune->name == '\0')
    return;
  g_clear_pointer (&self->tune, mg_variant_free);
  if (index >= 0)
    self->tune =
        mg_variant_copy (mg_variants_get (mg_document_get_state (self->document), (guint) index));
}

static void
follow_document (MgMelodies *self)
{
  gboolean had_tune = self->tune != NULL;

  follow_variant (self);
  recode (self);
  mg_melodies_take_remedy (self, NULL);
  if (self->recoding.coding != MG_CODING_2007 || had_tune)
    g_signal_emit_by_name (self, "changed");
}

const MgState *
mg_melodies_get_state (MgMelodies *self)
{
  return self->recoded;
}

MgVersionSource
mg_melodies_get_source (MgMelodies *self)
{
  const MgState *state = mg_document_get_state (self->document);

  return (MgVersionSource){ self->recoded,   self->microprosody ? state->targets : NULL,
                            self->syllables, self->tune_targets,
                            self->mix,       self->tune != NULL ? self->tune->rhythm : NULL };
}

MgOverlays
mg_melodies_get_overlays (MgMelodies *self)
{
  return (MgOverlays){ self->shows_variants ? self->recoded->variants : NULL,
                       self->tune,
                       self->tune_targets,
                       self->imitation,
                       self->remedy,
                       self->handles,
                       self->chosen,
                       self->continuum };
}

MgRecoding
mg_melodies_get_recoding (MgMelodies *self)
{
  return self->recoding;
}

void
mg_melodies_set_recoding (MgMelodies *self, MgRecoding recoding)
{
  self->recoding = recoding;
  recode (self);
  g_object_notify (G_OBJECT (self), "recoding");
  g_signal_emit_by_name (self, "changed");
}

const MgVariant *
mg_melodies_get_tune (MgMelodies *self)
{
  return self->tune;
}

int
mg_melodies_get_variant (MgMelodies *self)
{
  if (self->tune == NULL || *self->tune->name == '\0')
    return -1;
  return mg_variants_find (mg_document_get_state (self->document), self->tune->name);
}

const MgTargets *
mg_melodies_get_handles (MgMelodies *self)
{
  return self->handles;
}

int
mg_melodies_get_chosen (MgMelodies *self)
{
  return self->chosen;
}

void
mg_melodies_choose (MgMelodies *self, int target)
{
  g_return_if_fail (target < 0 || (self->handles != NULL && target < (int) self->handles->len));

  if (target == self->chosen)
    return;
  self->chosen = target;
  g_signal_emit_by_name (self, "changed");
}

void
mg_melodies_take_continuum (MgMelodies *self, MgContinuum *continuum)
{
  g_clear_pointer (&self->continuum, mg_continuum_unref);
  self->continuum = continuum;
  g_signal_emit_by_name (self, "changed");
}

gboolean
mg_melodies_shows_variants (MgMelodies *self)
{
  return self->shows_variants;
}

void
mg_melodies_show_variants (MgMelodies *self, gboolean shown)
{
  self->shows_variants = shown;
  g_signal_emit_by_name (self, "changed");
}

void
mg_melodies_take_tune (MgMelodies *self, MgVariant *tune)
{
  g_clear_pointer (&self->tune, mg_variant_free);
  self->tune = tune;
  self->chosen = -1;
  recode (self);
  g_signal_emit_by_name (self, "changed");
}

static void
choose_syllables (MgMelodies *self)
{
  const GArray *segments =
      self->top_down ? self->stylisation.top_down : self->stylisation.bottom_up;

  g_clear_pointer (&self->syllables, mg_targets_unref);
  if (segments != NULL)
    self->syllables = mg_segments_to_targets (segments);
  g_signal_emit_by_name (self, "changed");
}

static void
clear_stylisation (MgMelodies *self)
{
  g_clear_pointer (&self->stylisation.bottom_up, g_array_unref);
  g_clear_pointer (&self->stylisation.top_down, g_array_unref);
}

MgStylisation
mg_melodies_get_stylisation (MgMelodies *self)
{
  return self->stylisation;
}

void
mg_melodies_set_stylisation (MgMelodies *self, MgStylisation stylisation)
{
  g_return_if_fail ((stylisation.bottom_up == NULL) == (stylisation.top_down == NULL));

  clear_stylisation (self);
  if (stylisation.bottom_up != NULL)
    self->stylisation =
        (MgStylisation){ g_array_ref (stylisation.bottom_up), g_array_ref (stylisation.top_down) };
  choose_syllables (self);
}

void
mg_melodies_take_imitation (MgMelodies *self, MgImitation *imitation)
{
  g_clear_pointer (&self->imitation, mg_imitation_free);
  self->imitation = imitation;
  g_signal_emit_by_name (self, "changed");
}

const GPtrArray *
mg_melodies_get_others (MgMelodies *self)
{
  return self->others;
}

void
mg_melodies_take_others (MgMelodies *self, GPtrArray *others)
{
  g_ptr_array_unref (self->others);
  self->others = others != NULL ? others : g_ptr_array_new ();
  g_signal_emit_by_name (self, "changed");
}

void
mg_melodies_take_mix (MgMelodies *self, MgMix *mix)
{
  g_clear_pointer (&self->mix, mg_mix_unref);
  self->mix = mix;
  g_signal_emit_by_name (self, "changed");
}

const MgRemedy *
mg_melodies_get_remedy (MgMelodies *self)
{
  return self->remedy;
}

void
mg_melodies_take_remedy (MgMelodies *self, MgRemedy *remedy)
{
  if (remedy == self->remedy)
    return;
  g_clear_pointer (&self->remedy, mg_remedy_free);
  self->remedy = remedy;
  g_signal_emit_by_name (self, "changed");
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  if (id == PROP_MICROPROSODY)
    g_value_set_boolean (value, MG_MELODIES (object)->microprosody);
  else if (id == PROP_TOP_DOWN)
    g_value_set_boolean (value, MG_MELODIES (object)->top_down);
  else if (id == PROP_RECODING)
    g_value_set_pointer (value, &MG_MELODIES (object)->recoding);
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, spec);
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  MgMelodies *self = MG_MELODIES (object);

  if (id == PROP_MICROPROSODY)
    self->microprosody = g_value_get_boolean (value);
  else if (id == PROP_TOP_DOWN)
    {
      self->top_down = g_value_get_boolean (value);
      choose_syllables (self);
    }
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, spec);
}

static void
finalize (GObject *object)
{
  MgMelodies *self = MG_MELODIES (object);

  g_clear_pointer (&self->tune, mg_variant_free);
  g_clear_pointer (&self->syllables, mg_targets_unref);
  clear_stylisation (self);
  g_clear_pointer (&self->imitation, mg_imitation_free);
  g_clear_pointer (&self->remedy, mg_remedy_free);
  g_clear_pointer (&self->tune_targets, mg_targets_unref);
  g_clear_pointer (&self->handles, mg_targets_unref);
  g_clear_pointer (&self->continuum, mg_continuum_unref);
  g_clear_pointer (&self->mix, mg_mix_unref);
  g_ptr_array_unref (self->others);
  mg_state_unref (self->recoded);
  g_object_unref (self->document);
  G_OBJECT_CLASS (mg_melodies_parent_class)->finalize (object);
}

static void
mg_melodies_class_init (MgMelodiesClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS (class);

  object_class->get_property = get_property;
  object_class->set_property = set_property;
  object_class->finalize = finalize;
  g_object_class_install_property (
      object_class, PROP_MICROPROSODY,
      g_param_spec_boolean ("microprosody", NULL, NULL, FALSE,
                            G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));
  g_object_class_install_property (
      object_class, PROP_TOP_DOWN,
      g_param_spec_boolean ("top-down", NULL, NULL, TRUE,
                            G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));
  g_object_class_install_property (
      object_class, PROP_RECODING,
      g_param_spec_pointer ("recoding", NULL, NULL, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));
  mg_signal_new (class, "changed", G_TYPE_NONE);
}

static void
mg_melodies_init (MgMelodies *self)
{
  self->recoding.seed = 1;
  self->chosen = -1;
  self->top_down = true;
  self->others = g_ptr_array_new ();
}

MgMelodies *
mg_melodies_new (MgDocument *document)
{
  MgMelodies *self = g_object_new (MG_TYPE_MELODIES, NULL);

  self->document = g_object_ref (document);
  self->recoded = mg_state_ref (mg_document_get_state (document));
  mg_listen (document, "changed", follow_document, self);
  return self;
}
