/* Quantiles of an array of float. */
#pragma once

#include <glib.h>

/* None may be negative. Several times as fast as qsort on the F0 of an hour. */
void mg_sort_floats (GArray *values);

/* @share is from 0 to 1. 0 if the array is empty. */
double mg_quantile (const GArray *sorted, double share);
