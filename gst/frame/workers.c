/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/workers.h"

struct _StylizeWorkers {
  GstElement *element; /* for the log */
  GThreadPool *pool; /* every thread but the caller's */
  gint n_requested, n_bands; /* they differ if threads were refused */
  StylizeBand bands[STYLIZE_MAX_THREADS];
  StylizeBandFunc func;
  gpointer data;

  GMutex lock;
  GCond finished;
  gint n_started, n_finished; /* bands of the current picture */
};

StylizeWorkers *
stylize_workers_new (GstElement *element)
{
  StylizeWorkers *workers = g_new0 (StylizeWorkers, 1);

  workers->element = element;
  workers->n_requested = workers->n_bands = 1;
  g_mutex_init (&workers->lock);
  g_cond_init (&workers->finished);
  return workers;
}

static void
stop_threads (StylizeWorkers *workers)
{
  if (workers->pool)
    g_thread_pool_free (g_steal_pointer (&workers->pool), FALSE, TRUE);
  for (gint i = 0; i < workers->n_bands; i++)
    stylize_scratch_clear (&workers->bands[i].scratch);
  workers->n_bands = 1;
}

void
stylize_workers_free (StylizeWorkers *workers)
{
  stop_threads (workers);
  g_mutex_clear (&workers->lock);
  g_cond_clear (&workers->finished);
  g_free (workers);
}

static void
run_next_band (gpointer task, gpointer user_data)
{
  StylizeWorkers *workers = task;

  g_mutex_lock (&workers->lock);
  StylizeBand *band = &workers->bands[workers->n_started++];
  g_mutex_unlock (&workers->lock);

  if (band->range.start < band->range.end) {
    stylize_band_begin (band);
    workers->func (workers->data, band);
  }

  g_mutex_lock (&workers->lock);
  if (++workers->n_finished == workers->n_bands)
    g_cond_signal (&workers->finished);
  g_mutex_unlock (&workers->lock);
}

gint
stylize_workers_resize (StylizeWorkers *workers, guint n_threads)
{
  g_autoptr (GError) error = NULL;
  const guint wanted = n_threads ? n_threads : g_get_num_processors ();
  const gint n = (gint) MIN (wanted, STYLIZE_MAX_THREADS);

  if (n == workers->n_requested)
    return workers->n_bands;

  stop_threads (workers);
  workers->n_requested = n;
  if (n > 1)
    workers->pool = g_thread_pool_new (
        run_next_band, NULL, n - 1, TRUE, &error);

  STYLIZE_DEBUG (workers->element, "asking for %d threads: %s", n,
      error ? error->message : "done");

  /* The picture is the same on fewer threads, so a refusal costs only time. */
  if (error)
    stop_threads (workers);
  else
    workers->n_bands = n;
  return workers->n_bands;
}

gboolean
stylize_workers_run (StylizeWorkers *workers, const StylizeImage *in,
    const StylizeImage *out, StylizeBandFunc func, gpointer data,
    GError **error)
{
  g_mutex_lock (&workers->lock);
  workers->func = func;
  workers->data = data;
  workers->n_started = workers->n_finished = 0;
  for (gint i = 0; i < workers->n_bands; i++) {
    StylizeBand *band = &workers->bands[i];

    band->in = in;
    band->out = out;
    band->index = i;
    band->element = workers->element;
    band->range = stylize_band_range (in, i, workers->n_bands);
  }
  g_mutex_unlock (&workers->lock);

  for (gint i = 1; i < workers->n_bands; i++)
    g_thread_pool_push (workers->pool, workers, NULL);
  run_next_band (workers, NULL);

  g_mutex_lock (&workers->lock);
  while (workers->n_finished < workers->n_bands)
    g_cond_wait (&workers->finished, &workers->lock);
  g_mutex_unlock (&workers->lock);

  for (gint i = 0; i < workers->n_bands; i++) {
    if (!stylize_scratch_check (
            &workers->bands[i].scratch, "working rows", error))
      return FALSE;
  }
  return TRUE;
}

gboolean
stylize_workers_saw_opaque (const StylizeWorkers *workers)
{
  for (gint i = 0; i < workers->n_bands; i++) {
    const StylizeBand *band = &workers->bands[i];

    if (band->range.start < band->range.end &&
        !stylize_band_is_known_opaque (band, band->range))
      return FALSE;
  }
  return TRUE;
}
