/* Each listener's mean value under each condition. The listener is the unit of every test, since
 * one person's answers are not independent of each other. */
#pragma once

#include "listening/answers.h"

typedef struct
{
  guint n_listeners;
  guint n_conditions;
  double *means; /* by listener, then condition; NaN where there is no answer */
  guint *counts;
} MgListenerMeans;

/* For an identification, the values are 1 for the answer @category and else 0. Other tasks ignore
 * it. */
MgListenerMeans *mg_listener_means_new (const MgAnswers *answers, guint category);
void mg_listener_means_free (MgListenerMeans *scores);

static inline gsize
mg_listener_means_locate (const MgListenerMeans *scores, guint listener, guint condition)
{
  return (gsize) listener * scores->n_conditions + condition;
}

/* Arrays of double, of those listeners who have them: the means less @baseline; and the means under
 * @first less those under @second. Unref them. */
GArray *mg_listener_means_list (const MgListenerMeans *scores, guint condition, double baseline);
GArray *mg_listener_means_list_differences (const MgListenerMeans *scores, guint first,
                                            guint second);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgListenerMeans, mg_listener_means_free)
