/* The window of measurements: the tables of the command line, and their contours. */
#pragma once

#include "measure/visitor.h"

/* Adds "win.measure". */
void mg_measure_window_add (MgVisitor *visitor);

/* Shows the hits of @search in the corpus or, if that is NULL, what it showed last. An editor has
 * one such window. */
void mg_measure_window_open (MgVisitor *visitor, const MgRequest *search);
