/* The kinds of lane, each in a file of its own. Make one with mg_lane_new(). */
#pragma once

#include "timeline/lane.h"

G_DECLARE_FINAL_TYPE (MgOverviewLane, mg_overview_lane, MG, OVERVIEW_LANE, MgLane)
G_DECLARE_FINAL_TYPE (MgWaveformLane, mg_waveform_lane, MG, WAVEFORM_LANE, MgLane)
G_DECLARE_FINAL_TYPE (MgSpectrogramLane, mg_spectrogram_lane, MG, SPECTROGRAM_LANE, MgLane)
G_DECLARE_FINAL_TYPE (MgPitchLane, mg_pitch_lane, MG, PITCH_LANE, MgLane)
G_DECLARE_FINAL_TYPE (MgProfileLane, mg_profile_lane, MG, PROFILE_LANE, MgLane)
G_DECLARE_FINAL_TYPE (MgRhythmLane, mg_rhythm_lane, MG, RHYTHM_LANE, MgLane)
G_DECLARE_FINAL_TYPE (MgToneLane, mg_tone_lane, MG, TONE_LANE, MgLane)
G_DECLARE_FINAL_TYPE (MgTiersLane, mg_tiers_lane, MG, TIERS_LANE, MgLane)
G_DECLARE_FINAL_TYPE (MgRulerLane, mg_ruler_lane, MG, RULER_LANE, MgLane)
G_DECLARE_FINAL_TYPE (MgSyllableLane, mg_syllable_lane, MG, SYLLABLE_LANE, MgLane)
