/* Offers the user the corrections that a recording lacks, one copy at a time, until each has been
 * brought back or discarded. */
#pragma once

#include "session/session.h"
#include "storage/recovery.h"

void mg_copies_add (MgSession *session);

/* @offers is an array of MgOffer, which takes the place of any others. */
void mg_copies_offer (MgSession *session, GPtrArray *offers);

/* Takes @offer, and shows it first. */
void mg_copies_offer_another (MgSession *session, MgOffer *offer);
