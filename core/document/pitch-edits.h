/* What a user can do to the F0. Each call is one undo step, or none if it changes nothing. The
 * targets around the change are found again, but for those that were done by hand. */
#pragma once

#include "document/document.h"

/* A factor of 0 unvoices the span. */
void mg_document_multiply_f0 (MgDocument *self, MgSpan span, double factor);

/* Back to what was measured. */
void mg_document_restore_f0 (MgDocument *self, MgSpan span);

/* These need the state's lattice. */
void mg_document_narrow_f0 (MgDocument *self, MgSpan span, MgPitchRange range);
void mg_document_voice_f0 (MgDocument *self, MgSpan span, MgPitchRange range);
void mg_document_take_runners_up (MgDocument *self, MgSpan span);
void mg_document_take_candidate (MgDocument *self, double time, double hz);
