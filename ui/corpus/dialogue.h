/* Dialogues in the editor: offering to give each speaker a document, going from one to the next,
 * and seeing and hearing the others. */
#pragma once

#include "corpus/folder.h"

void mg_dialogue_add (MgCorpus *corpus);
