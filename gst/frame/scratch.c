/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/scratch.h"

#include <gst/gst.h>
#include <string.h>

#define CACHE_LINE 64
#define GUARD "stylize guard..."
#define GUARD_SIZE (sizeof GUARD - 1)

void
stylize_scratch_clear (StylizeScratch *scratch)
{
  for (guint i = 0; i < scratch->n_blocks; i++)
    g_free (scratch->blocks[i].allocation);
  g_free (scratch->blocks);
  *scratch = (StylizeScratch){ NULL };
}

void
stylize_scratch_rewind (StylizeScratch *scratch)
{
  scratch->n_taken = 0;
  scratch->exhausted = FALSE;
}

gboolean
stylize_scratch_check (
    StylizeScratch *scratch, const gchar *use, GError **error)
{
  if (scratch->exhausted) {
    stylize_scratch_clear (scratch);
    g_set_error (error, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_NO_SPACE_LEFT,
        "out of memory for %s", use);
    return FALSE;
  }
  for (guint i = 0; i < scratch->n_taken; i++) {
    const StylizeBlock *block = &scratch->blocks[i];

    if (memcmp (block->data - GUARD_SIZE, GUARD, GUARD_SIZE) != 0 ||
        memcmp (block->data + block->size, GUARD, GUARD_SIZE) != 0) {
      g_set_error (error, GST_LIBRARY_ERROR, GST_LIBRARY_ERROR_FAILED,
          "a kernel wrote outside its row, which is a bug in the plugin");
      return FALSE;
    }
  }
  return TRUE;
}

static gboolean
grow (StylizeBlock *block, gsize size)
{
  guint8 *allocation = g_try_malloc0 (size + 2 * GUARD_SIZE + CACHE_LINE);

  if (!allocation)
    return FALSE;

  g_free (block->allocation);
  block->allocation = allocation;
  block->data = allocation + GUARD_SIZE;
  block->data += -(guintptr) block->data % CACHE_LINE;
  block->capacity = size;
  memcpy (block->data - GUARD_SIZE, GUARD, GUARD_SIZE);
  return TRUE;
}

gpointer
stylize_scratch_take (StylizeScratch *scratch, gsize size)
{
  /* Not a GArray, which would abort if it could not grow. */
  if (scratch->n_taken == scratch->n_blocks) {
    gpointer more = g_try_renew (
        StylizeBlock, scratch->blocks, scratch->n_blocks + 1);

    if (!more)
      goto exhausted;
    scratch->blocks = more;
    scratch->blocks[scratch->n_blocks++] = (StylizeBlock){ NULL };
  }

  StylizeBlock *block = &scratch->blocks[scratch->n_taken];

  if ((!block->data || block->capacity < size) && !grow (block, size))
    goto exhausted;

  scratch->n_taken++;
  block->size = size;
  memcpy (block->data + size, GUARD, GUARD_SIZE);
  return block->data;

exhausted:
  scratch->exhausted = TRUE;
  return NULL;
}

gpointer
stylize_scratch_words (StylizeScratch *scratch, gint n)
{
  return stylize_scratch_take (scratch, GST_ROUND_UP_2 (n) * sizeof (gint16));
}

guint8 *
stylize_scratch_filled (StylizeScratch *scratch, gint n, gint value)
{
  guint8 *row = stylize_scratch_take (scratch, GST_ROUND_UP_2 (n));

  if (row)
    memset (row, value, GST_ROUND_UP_2 (n));
  return row;
}

void
stylize_scratch_rows (
    StylizeScratch *scratch, gpointer rows, gsize size, gint n)
{
  for (gsize at = 0; at < size; at += sizeof (gpointer))
    memcpy ((guint8 *) rows + at,
        &(gpointer){ stylize_scratch_words (scratch, MAX (n, 16)) },
        sizeof (gpointer));
}
