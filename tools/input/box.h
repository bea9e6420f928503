/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The boxes that MP4, QuickTime, HEIC and AVIF files are made of. */

#pragma once

#include <glib.h>

/* What a box holds, without its header. A box that is not there is empty. */
typedef struct {
  guint8 *data;
  gsize size;
} Box;

/* Finds the next whole box of a type in `rest`, and moves `rest` past it. */
gboolean box_next (Box *rest, const gchar *type, Box *found);

/* The first box on a path such as "mdia/hdlr". */
Box box_find (Box parent, const gchar *path);

/* What follows its first `n_bytes`. */
Box box_skip (Box box, gsize n_bytes);

/* Big-endian numbers. Outside the box, these read 0 and write nothing. */
guint64 box_read (Box box, gsize at, gsize n_bytes);
void box_write (Box box, gsize at, gsize n_bytes, guint64 number);

gboolean box_has_text (Box box, gsize at, const gchar *text);

/* The size of a time or a duration in a box that begins with its version. */
static inline gsize
box_get_time_size (Box box)
{
  return box_read (box, 0, 1) == 1 ? 8 : 4;
}
