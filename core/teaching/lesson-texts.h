/* All that the scripts of a lesson page say, translated. */
#pragma once

#include "formats/json.h"

/* Adds the members "texts", "tones" and "remarks". */
void mg_lesson_texts_add (JsonObject *root);
