#pragma once

#include "corpus/folder.h"

void mg_methods_actions_add (MgCorpus *corpus);
