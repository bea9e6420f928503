/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "input/transport.h"

#include <gst/gst.h>
#include <string.h>

#define PACKET_SIZE 188
#define SYNC_BYTE 0x47
#define N_PIDS 0x2000
#define TICKS_PER_SECOND 90000
#define PES_HEADER_SIZE 14 /* up to the end of its timestamp */

/* Some seconds of any broadcast. */
#define HEAD_SIZE (32 << 20)

/* Blu-ray puts 4 bytes between packets, and some receivers 16. */
static gboolean
is_packet (const guint8 *at)
{
  return *at == SYNC_BYTE &&
      (at[PACKET_SIZE] == SYNC_BYTE || at[PACKET_SIZE + 4] == SYNC_BYTE ||
          at[PACKET_SIZE + 16] == SYNC_BYTE);
}

static gboolean
has_clock (const guint8 *packet)
{
  return packet[3] & 0x20 && packet[4] > 0 && packet[5] & 0x10;
}

/* The header of a unit of media that begins in this packet, or NULL. */
static const guint8 *
find_media (const guint8 *packet)
{
  const gboolean begins_unit = packet[1] & 0x40;
  const gsize payload = packet[3] & 0x20 ? 5 + packet[4] : 4;

  if (!begins_unit || payload + PES_HEADER_SIZE > PACKET_SIZE ||
      memcmp (packet + payload, "\0\0\1", 3) != 0)
    return NULL;

  /* MPEG's own audio and video, or the two IDs that other codecs use. */
  const guint8 id = packet[payload + 3];

  return (id >= 0xc0 && id <= 0xef) || id == 0xbd || id == 0xfd
      ? packet + payload
      : NULL;
}

/* The low 30 bits of the timestamp, in ticks, or 0 if there is none. */
static gint32
read_time (const guint8 *header)
{
  return header[7] & 0x80 ? GST_READ_UINT16_BE (header + 10) >> 1 << 15 |
          GST_READ_UINT16_BE (header + 12) >> 1
                          : 0;
}

Transport *
transport_read (const gchar *uri)
{
  g_autofree gchar *path = g_filename_from_uri (uri, NULL, NULL);
  g_autoptr (GMappedFile) file = path ? g_mapped_file_new (path, FALSE, NULL)
                                      : NULL;
  Transport *transport = g_new0 (Transport, 1);

  transport->pids = g_array_new (FALSE, FALSE, sizeof (guint));
  if (!file)
    return transport;

  const guint8 *data = (guint8 *) g_mapped_file_get_contents (file);
  const gsize size = MIN (g_mapped_file_get_length (file), HEAD_SIZE);
  const guint8 *first_headers[N_PIDS] = { NULL };
  gboolean has_seen_clock = FALSE;

  for (gsize at = 0; at + PACKET_SIZE + 16 < size; at++) {
    if (!is_packet (data + at))
      continue;

    const guint pid = GST_READ_UINT16_BE (data + at + 1) % N_PIDS;
    const guint8 *header = find_media (data + at);

    has_seen_clock |= has_clock (data + at);
    if (header && !first_headers[pid]) {
      first_headers[pid] = header;
      g_array_append_val (transport->pids, pid);
    }
    if (header && !has_seen_clock)
      transport->has_late_clock |= read_time (header) -
              read_time (first_headers[pid]) >
          TICKS_PER_SECOND / 2;
    at += PACKET_SIZE - 1;
  }
  return transport;
}

void
transport_free (Transport *transport)
{
  g_array_unref (transport->pids);
  g_free (transport);
}
