/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "output/fragment.h"

#include <gst/gst.h>

/* The optional fields of "tfhd" and of "trun", as flags and in their order. */
enum {
  TFHD_BASE = 0x1,
  TFHD_DURATION = 0x8,
  TFHD_SIZE = 0x10,
  TFHD_FLAGS = 0x20,
  TRUN_OFFSET = 0x1,
  TRUN_FIRST_FLAGS = 0x4,
  TRUN_DURATION = 0x100
};

static gsize
measure_field (Box box, guint flag)
{
  return box_read (box, 0, 4) & flag ? 4 : 0;
}

/* The defaults take the room of "tfdt", which follows them and only repeats the
 * sum of the earlier durations. */
static void
restore_defaults (Box traf)
{
  const Box tfhd = box_find (traf, "tfhd"), tfdt = box_find (traf, "tfdt");
  const Box trun = box_find (traf, "trun");
  const guint flags = box_read (tfhd, 0, 4);

  if ((flags & ~(TFHD_DURATION | TFHD_SIZE | TFHD_FLAGS)) != TFHD_BASE ||
      tfhd.data != traf.data + 8 || tfdt.data != tfhd.data + tfhd.size + 8)
    return;

  const gsize in_run = 8 + measure_field (trun, TRUN_OFFSET) +
      measure_field (trun, TRUN_FIRST_FLAGS);
  const guint64 duration = flags & TFHD_DURATION ? box_read (tfhd, 16, 4)
                                                 : box_read (trun, in_run, 4);
  const guint64 size = flags & TFHD_SIZE
      ? box_read (tfhd, 16 + measure_field (tfhd, TFHD_DURATION), 4)
      : box_read (trun, in_run + measure_field (trun, TRUN_DURATION), 4);
  const guint64 sample_flags = box_read (tfhd, tfhd.size - 4, 4);
  const gsize end = 8 + 24 + measure_field (tfhd, TFHD_FLAGS);

  box_write (traf, 0, 4, end);
  box_write (traf, 8, 4, flags | TFHD_DURATION | TFHD_SIZE);
  box_write (traf, 24, 4, duration);
  box_write (traf, 28, 4, size);
  box_write (traf, 32, end - 32, sample_flags);
  box_write (traf, end, 4, 16 + tfhd.size + tfdt.size - end);
  box_write (traf, end + 4, 4, GST_READ_UINT32_BE ("free"));
}

void
fragment_restore_defaults (Box moof, gpointer unused)
{
  for (Box traf; box_next (&moof, "traf", &traf);)
    restore_defaults (traf);
}
