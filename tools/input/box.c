/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "input/box.h"

#include <string.h>

static gboolean
holds (Box box, gsize at, gsize n_bytes)
{
  return box.data && at <= box.size && n_bytes <= box.size - at;
}

gboolean
box_next (Box *rest, const gchar *type, Box *found)
{
  while (holds (*rest, 0, 8)) {
    const Box box = *rest;
    guint64 size = box_read (box, 0, 4);
    const gsize header_size = size == 1 ? 16 : 8;

    /* A size of 1 is followed by the real one, and 0 is all that is left. */
    if (size <= 1)
      size = size ? box_read (box, 8, 8) : box.size;
    if (size < header_size || size > box.size)
      return FALSE;

    *rest = box_skip (box, size);
    if (memcmp (box.data + 4, type, 4) == 0) {
      *found = (Box){ box.data + header_size, size - header_size };
      return TRUE;
    }
  }
  return FALSE;
}

Box
box_find (Box parent, const gchar *path)
{
  Box child;

  if (!box_next (&parent, path, &child))
    return (Box){ NULL };
  return path[4] ? box_find (child, path + 5) : child;
}

Box
box_skip (Box box, gsize n_bytes)
{
  return holds (box, 0, n_bytes)
      ? (Box){ box.data + n_bytes, box.size - n_bytes }
      : (Box){ NULL };
}

guint64
box_read (Box box, gsize at, gsize n_bytes)
{
  guint64 number = 0;

  for (gsize i = 0; i < n_bytes && holds (box, at, n_bytes); i++)
    number = number << 8 | box.data[at + i];
  return number;
}

void
box_write (Box box, gsize at, gsize n_bytes, guint64 number)
{
  for (gsize i = n_bytes; holds (box, at, n_bytes) && i--; number >>= 8)
    box.data[at + i] = number & 0xff;
}

gboolean
box_has_text (Box box, gsize at, const gchar *text)
{
  return holds (box, at, strlen (text)) &&
      memcmp (box.data + at, text, strlen (text)) == 0;
}
