/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "output/layout.h"

#include <math.h>
#include <string.h>

#define AT(name) GST_AUDIO_CHANNEL_POSITION_MASK (name)
#define FRONTS (AT (FRONT_LEFT) | AT (FRONT_RIGHT))
#define REARS (AT (REAR_LEFT) | AT (REAR_RIGHT))
#define SIDES (AT (SIDE_LEFT) | AT (SIDE_RIGHT))
#define LEFTS (AT (FRONT_LEFT) | AT (REAR_LEFT))
#define RIGHTS (AT (FRONT_RIGHT) | AT (REAR_RIGHT))
#define THREE (FRONTS | AT (FRONT_CENTER))

/* avenc_aac takes no more than six channels. */
const guint64 layouts_of_aac[] = { LAYOUT_MONO, FRONTS, THREE,
  THREE | AT (REAR_CENTER), THREE | REARS, THREE | REARS | AT (LFE1), 0 };

/* opusenc shuffles the channels of 5.0, 6.1 and 7.1. */
const guint64 layouts_of_opus[] = { LAYOUT_MONO, FRONTS, THREE, FRONTS | REARS,
  THREE | REARS | AT (LFE1), 0 };

gint
layout_count_speakers (guint64 layout)
{
  return __builtin_popcountll (layout);
}

/* Channels that name no speaker get the usual layout for their number. Above
 * eight there is none, so they go left and right in turn. */
static GstAudioChannelPosition
find_position (const GstAudioInfo *sound, gint channel)
{
  GstAudioChannelPosition usual[64];

  if (sound->channels == 1)
    return GST_AUDIO_CHANNEL_POSITION_FRONT_CENTER;
  if (sound->channels > 2 && sound->position[channel] >= 0)
    return sound->position[channel];
  if (sound->channels > 8)
    return channel % 2;

  gst_audio_channel_positions_from_mask (sound->channels,
      gst_audio_channel_get_fallback_mask (sound->channels), usual);
  return usual[channel];
}

static guint64
find_layout (const GstAudioInfo *sound)
{
  guint64 layout = 0;

  for (gint i = 0; i < sound->channels; i++)
    layout |= G_GUINT64_CONSTANT (1) << find_position (sound, i);
  return layout;
}

/* With one pair of surround speakers, side and rear are two names for it. */
static gboolean
covers (guint64 layout, guint64 wanted)
{
  if ((wanted & (SIDES | REARS)) == SIDES)
    wanted ^= SIDES | REARS;
  return (layout & wanted) == wanted;
}

gboolean
layout_holds (guint64 layout, const GstAudioInfo *sound)
{
  const guint64 own = find_layout (sound);

  return layout_count_speakers (own) == sound->channels &&
      (covers (layout, own) || sound->channels == 1);
}

guint64
layout_choose (const GstAudioInfo *sound, const guint64 *layouts)
{
  while (layouts[1] && !covers (*layouts, find_layout (sound)))
    layouts++;
  return *layouts;
}

gchar *
layout_describe (guint64 layout)
{
  const gint n_speakers = layout_count_speakers (layout);

  return n_speakers <= 2
      ? g_strdup_printf ("channels=%d", n_speakers)
      : g_strdup_printf ("channels=%d,channel-mask=(bitmask)0x%x", n_speakers,
            (guint) layout);
}

/* The speakers of the layout that are nearest to a position. */
static guint64
route (GstAudioChannelPosition position, guint64 layout)
{
  g_autoptr (GEnumClass) positions = g_type_class_ref (
      GST_TYPE_AUDIO_CHANNEL_POSITION);
  const GEnumValue *value = g_enum_get_value (positions, position);
  const gchar *name = value ? value->value_nick : "";
  const gboolean is_behind = strstr (name, "rear") || strstr (name, "side") ||
      strstr (name, "surround");
  const guint64 flank = strstr (name, "left") ? LEFTS
      : strstr (name, "right")                ? RIGHTS
                                              : LEFTS | RIGHTS;
  const guint64 choices[] = {
    G_GUINT64_CONSTANT (1) << position,
    is_behind ? flank & REARS : 0,
    flank == (LEFTS | RIGHTS) ? AT (FRONT_CENTER) : 0,
    flank & FRONTS,
  };

  for (gsize i = 0; i < G_N_ELEMENTS (choices); i++) {
    if (choices[i] & layout)
      return choices[i] & layout;
  }
  return LAYOUT_MONO;
}

/* GStreamer's own matrix spreads the fronts into a centre that the input lacks,
 * and the sides into the fronts. */
GstAudioChannelMixer *
layout_new_mixer (guint64 layout, const GstAudioInfo *sound)
{
  const gint n_speakers = layout_count_speakers (layout);
  gfloat **gains = g_new (gfloat *, sound->channels);
  gfloat sums[64] = { 0 }, loudest = 1;

  for (gint in = 0; in < sound->channels; in++) {
    const guint64 speakers = route (find_position (sound, in), layout);
    guint64 rest = layout;

    /* A channel keeps its power if it is shared between two speakers. */
    gains[in] = g_new0 (gfloat, n_speakers);
    for (gint out = 0; out < n_speakers; out++, rest &= rest - 1) {
      if (speakers & rest & -rest)
        gains[in][out] = 1 / sqrtf (layout_count_speakers (speakers));
      sums[out] += gains[in][out];
      loudest = MAX (loudest, sums[out]);
    }
  }

  /* So that no sum can clip. */
  for (gint in = 0; in < sound->channels; in++) {
    for (gint out = 0; out < n_speakers; out++)
      gains[in][out] /= loudest;
  }
  return gst_audio_channel_mixer_new_with_matrix (
      0, GST_AUDIO_FORMAT_F32, sound->channels, n_speakers, gains);
}
