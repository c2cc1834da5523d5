/* The members of a .melograph file, each with its reader and its writer. docs/formats.md
 * describes them. */
#pragma once

#include "document/state.h"
#include "formats/json.h"

void mg_members_write_settings (JsonObject *root, const MgSettings *settings);
void mg_members_read_settings (MgJson *json, MgSettings *settings);

void mg_members_write_pitch (JsonObject *root, const MgState *state);
void mg_members_read_pitch (MgJson *json, MgState *state);

void mg_members_write_register (JsonObject *root, MgRegister voice);
MgRegister mg_members_read_register (MgJson *json);

void mg_members_write_targets (JsonObject *root, const char *member, const MgTargets *targets);

/* New targets, which the caller owns even if @json has failed. */
MgTargets *mg_members_read_targets (MgJson *json, JsonObject *parent, const char *member,
                                    MgRegister voice);

/* The rest of what a user can change: interpolation, dismissed doubts, corrected frames,
 * variants. When this is read, the state's track must be the measured one. */
void mg_members_write_handwork (JsonObject *root, const MgState *state);
void mg_members_read_handwork (MgJson *json, MgState *state);

/* Reading gives a new array of MgVariant. */
void mg_members_write_variants (JsonObject *root, const MgState *state);
GPtrArray *mg_members_read_variants (MgJson *json);

/* Tiers that were edited, with the TextGrid's that they started from. Others are not stored, and
 * reading then changes nothing and returns FALSE. */
void mg_members_write_tiers (JsonObject *root, const MgState *state);
gboolean mg_members_read_tiers (MgJson *json, MgState *state);

/* Reading gives NULL if the document is that of the whole recording. Unref the result. */
void mg_members_write_speaker (JsonObject *root, const MgSpeaker *speaker);
MgSpeaker *mg_members_read_speaker (MgJson *json);

/* From the members "from" and "to". */
MgSpan mg_members_read_span (MgJson *json, JsonObject *object);

/* An object for each of the other channels, which @write fills; and those objects, if any. */
void mg_members_write_other_channels (JsonObject *root, const MgState *state,
                                      void (*write) (JsonObject *object, const MgState *other));
GPtrArray *mg_members_list_other_channels (MgJson *json);
