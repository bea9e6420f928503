/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Reads a FlatBuffers table by field number. Nothing is checked, so the file
 * has to be one whose sum is known. */

#pragma once

#include <gst/gst.h>

typedef const guint8 *StylizeTable;

typedef struct {
  const guint8 *items;
  guint length;
} StylizeVector;

static inline const guint8 *
stylize_flat_follow (const guint8 *offset)
{
  return offset + GST_READ_UINT32_LE (offset);
}

/* NULL if the field has its default. */
static inline const guint8 *
stylize_flat_field (StylizeTable table, gsize field)
{
  const guint8 *places = table - (gint32) GST_READ_UINT32_LE (table);
  const gsize entry = 4 + 2 * field;
  const guint offset = entry < GST_READ_UINT16_LE (places)
      ? GST_READ_UINT16_LE (places + entry)
      : 0;

  return offset ? table + offset : NULL;
}

/* For a field of 32 bits whose default is 0. */
static inline guint32
stylize_flat_number (StylizeTable table, gsize field)
{
  const guint8 *value = stylize_flat_field (table, field);

  return value ? GST_READ_UINT32_LE (value) : 0;
}

/* A table or a vector that has to be there. */
static inline const guint8 *
stylize_flat_child (StylizeTable table, gsize field)
{
  const guint8 *offset = stylize_flat_field (table, field);

  g_assert (offset);
  return stylize_flat_follow (offset);
}

static inline StylizeVector
stylize_flat_vector (StylizeTable table, gsize field)
{
  const guint8 *length = stylize_flat_child (table, field);

  return (StylizeVector){ length + 4, GST_READ_UINT32_LE (length) };
}

static inline guint32
stylize_flat_number_at (StylizeVector numbers, gsize index)
{
  return GST_READ_UINT32_LE (numbers.items + 4 * index);
}

static inline StylizeTable
stylize_flat_table_at (StylizeVector tables, gsize index)
{
  return stylize_flat_follow (tables.items + 4 * index);
}
