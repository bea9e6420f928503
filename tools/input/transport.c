/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "input/transport.h"

#include <string.h>

#define PACKET_SIZE 188
#define SYNC_BYTE 0x47
#define N_PIDS 0x2000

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
begins_media (const guint8 *packet)
{
  const gboolean begins_unit = packet[1] & 0x40;
  const gsize payload = packet[3] & 0x20 ? 5 + packet[4] : 4;

  if (!begins_unit || payload + 4 > PACKET_SIZE ||
      memcmp (packet + payload, "\0\0\1", 3) != 0)
    return FALSE;

  /* MPEG's own audio and video, or the two IDs that other codecs use. */
  const guint8 id = packet[payload + 3];

  return (id >= 0xc0 && id <= 0xef) || id == 0xbd || id == 0xfd;
}

GArray *
transport_list_pids (const gchar *uri)
{
  g_autofree gchar *path = g_filename_from_uri (uri, NULL, NULL);
  g_autoptr (GMappedFile) file = path ? g_mapped_file_new (path, FALSE, NULL)
                                      : NULL;
  GArray *pids = g_array_new (FALSE, FALSE, sizeof (guint));

  if (!file)
    return pids;

  const guint8 *data = (guint8 *) g_mapped_file_get_contents (file);
  const gsize size = MIN (g_mapped_file_get_length (file), HEAD_SIZE);
  guint8 is_listed[N_PIDS] = { 0 };

  for (gsize at = 0; at + PACKET_SIZE + 16 < size; at++) {
    if (!is_packet (data + at))
      continue;

    const guint pid = (data[at + 1] << 8 | data[at + 2]) % N_PIDS;

    if (begins_media (data + at) && !is_listed[pid]) {
      is_listed[pid] = TRUE;
      g_array_append_val (pids, pid);
    }
    at += PACKET_SIZE - 1;
  }
  return pids;
}
