/* Offers the user the corrections that a recording lacks, one copy at a time, until each has been
 * brought back or discarded. */
#pragma once

#include "files/autosave.h"

G_DECLARE_FINAL_TYPE (MgCopies, mg_copies, MG, COPIES, MgController)

MgCopies *mg_copies_new (MgSession *session, MgAutosave *autosave);

/* @offers is an array of MgOffer, which takes the place of any others. */
void mg_copies_offer (MgCopies *self, GPtrArray *offers);

/* Takes @offer, and shows it first. */
void mg_copies_offer_another (MgCopies *self, MgOffer *offer);
