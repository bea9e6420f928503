/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A thread's working rows, or an effect's planes.
 *
 * Each frame takes its rows afresh, and gets the blocks that the previous frame
 * got, so nothing is allocated until a need grows. When memory runs out, takes
 * return NULL and `exhausted` is set: take everything, check once, then write.
 */

#pragma once

#include <glib.h>

typedef struct {
  gpointer allocation;
  guint8 *data; /* within that, on a cache line and between two guards */
  gsize capacity, size; /* bytes: the most that fit, and those last taken */
} StylizeBlock;

typedef struct {
  StylizeBlock *blocks; /* in the order that they are taken */
  guint n_blocks, n_taken; /* the second is since the last rewind */
  gboolean exhausted; /* one of those takes failed */
} StylizeScratch;

void stylize_scratch_clear (StylizeScratch *scratch);
void stylize_scratch_rewind (StylizeScratch *scratch);

/* Fails if anything wrote just outside a block: sanitizers cannot see into JIT
 * code, so this is checked on every frame. Also fails if memory ran out for
 * `use`, and then frees the blocks, as reporting that takes memory too. */
gboolean stylize_scratch_check (
    StylizeScratch *scratch, const gchar *use, GError **error);

gpointer stylize_scratch_take (StylizeScratch *scratch, gsize size);

/* Rows have an even length, so that they can be read in pairs. */

gpointer stylize_scratch_words (StylizeScratch *scratch, gint n);
guint8 *stylize_scratch_filled (StylizeScratch *scratch, gint n, gint value);

/* Gives n words, and at least 16, to each pointer of a struct or array that
 * holds nothing else.
 */
void stylize_scratch_rows (
    StylizeScratch *scratch, gpointer rows, gsize size, gint n);

/* The same for a struct's working rows: its fields from `first` to its end. */
#define STYLIZE_SCRATCH_ROWS(scratch, self, first, n) \
  stylize_scratch_rows ((scratch), &(self)->first, \
      (guint8 *) ((self) + 1) - (guint8 *) &(self)->first, (n))
