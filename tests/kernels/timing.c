/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Cycles are worked out from time, as not every CPU lets a program count them.
 * A sample is whatever the kernel loops over: a pixel, or a pair of them. */

#include "kernels/timing.h"

#include <gst/gst.h>

#define N_ARRAYS (ORC_VAR_S8 + 1)
/* A row of 1080p, and one at a sixteenth of that, where the call itself counts.
 */
#define LONG_ROW 1920
#define SHORT_ROW 128
#define ROUNDS 200
#define CALLS 16
#define CHAIN 100000
#define VECTOR_BYTES 16

/* Each operation waits for the one before, and takes one cycle. */
static gdouble
measure_cycle (void)
{
  gdouble least = G_MAXDOUBLE;

  for (gint round = 0; round < ROUNDS; round++) {
    const GstClockTime start = gst_util_get_timestamp ();
    volatile guint32 sink = start;
    const guint32 step = sink;
    guint32 value = sink;

    for (gint i = 0; i < CHAIN; i++)
      value = ((value ^ step) + step) ^ i;
    sink = value;
    least = MIN (least, (gst_util_get_timestamp () - start) / (3.0 * CHAIN));
  }
  return least;
}

/* In nanoseconds, of the fastest round. */
static gdouble
time_call (OrcProgram *program, gint n)
{
  /* The odd length keeps the rows from sharing the same sets of the cache. */
  static _Alignas(64) guint8 rows[N_ARRAYS][4 * LONG_ROW + 320];
  OrcExecutor executor = { .n = n };
  gdouble least = G_MAXDOUBLE;

  orc_executor_set_program (&executor, program);
  for (gint round = 0; round < ROUNDS; round++) {
    const GstClockTime start = gst_util_get_timestamp ();

    for (gint call = 0; call < CALLS; call++) {
      for (gint i = 0; i < N_ARRAYS; i++)
        executor.arrays[i] = rows[i];
      program->orccode->exec (&executor);
    }
    least = MIN (least, (gdouble) (gst_util_get_timestamp () - start) / CALLS);
  }
  return least;
}

void
timing_print_heading (void)
{
  g_print ("| kernel | operations | cycles a sample | in a short row | cycles "
           "an operation on %d bytes |\n| --- | ---: | ---: | ---: | ---: |\n",
      VECTOR_BYTES);
}

void
timing_print (OrcProgram *program)
{
  static gdouble cycle;
  gint widest = 1;

  if (cycle == 0)
    cycle = measure_cycle ();
  for (gint i = 0; i < ORC_N_VARIABLES; i++) {
    if (i < N_ARRAYS || i >= ORC_VAR_T1)
      widest = MAX (widest, program->vars[i].size);
  }

  const gdouble cycles = time_call (program, LONG_ROW) / cycle / LONG_ROW;

  g_print ("| %s | %d | %.3f | %.3f | %.2f |\n", program->name,
      program->n_insns, cycles,
      time_call (program, SHORT_ROW) / cycle / SHORT_ROW,
      cycles * VECTOR_BYTES / widest / program->n_insns);
}
