/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/person/chance.h"

#include "effects/person/islands.h"
#include "graph/mask.h"
#include "orc/person-orc.h"

/* R, G and B from 0 to 1, and the weights that make them. */
#define Q_COLOR 11
/* A threshold of 0 or 1 would leave nothing to the network. */
#define LEAST_THRESHOLD 0.02

typedef struct {
  const StylizeImage *image;
  const StylizePlane *picture;
  gdouble weights[3][3], biases[3]; /* for codes less 128, over 256 */
  StylizeTap *columns;
  gint width; /* of the picture */

  /* Working rows. */
  gint16 *rgb[3];
} Feeder;

static void
set_matrix (Feeder *self, gdouble gain)
{
  const StylizeFormat *format = self->image->format;

  for (gint c = 0; c < 3; c++) {
    for (gint i = 0; i < 3; i++)
      self->weights[c][i] = gain * format->ycbcr_to_rgb[c][i] * 256 /
          (i == 0 ? format->span : format->chroma_span);
    self->biases[c] = self->weights[c][0] * (128 - format->zero[0]) / 256;
  }
}

/* Along the row it is plain C: ORC can neither gather nor store threes. */
static void
feed_row (const Feeder *self, StylizeTap rows, gfloat *out, gint n)
{
  const gdouble second = rows.share / 256.0;
  const guint16 *in[3][2];

  for (gint i = 0; i < 3; i++) {
    in[i][0] = stylize_plane_own_row (
        &self->picture[i], self->image, rows.first);
    in[i][1] = stylize_plane_own_row (
        &self->picture[i], self->image, rows.second);
  }
  for (gint c = 0; c < 3; c++) {
    gint k[3][2];

    for (gint i = 0; i < 3; i++) {
      k[i][0] = stylize_signed_q (self->weights[c][i] * (1 - second), Q_COLOR);
      k[i][1] = stylize_signed_q (self->weights[c][i] * second, Q_COLOR);
    }
    /* Each of the six products is truncated by half a unit. */
    stylize_orc_network_color (self->rgb[c], in[0][0], in[0][1], in[1][0],
        in[1][1], in[2][0], in[2][1], k[0][0], k[0][1], k[1][0], k[1][1],
        k[2][0], k[2][1], stylize_signed_q (self->biases[c], Q_COLOR) + 3,
        self->width);
  }
  for (const StylizeTap *tap = self->columns; tap < self->columns + n; tap++) {
#pragma GCC unroll 3
    for (gint c = 0; c < 3; c++)
      *out++ = (gfloat) stylize_tap_weigh (
                   *tap, self->rgb[c][tap->first], self->rgb[c][tap->second]) /
          (256 << Q_COLOR);
  }
}

static void
feed (Feeder *self, StylizeNetwork *network)
{
  const StylizeLevel level = self->picture->level;
  const gdouble across = ldexp (self->image->width, -level.x) / network->width;
  const gdouble down = ldexp (self->image->height, -level.y) / network->height;

  for (gint x = 0; x < network->width; x++)
    self->columns[x] = stylize_tap ((x + 0.5) * across, self->width);
  for (gint y = 0; y < network->height; y++)
    feed_row (self,
        stylize_tap ((y + 0.5) * down,
            GST_VIDEO_SUB_SCALE (level.y, self->image->height)),
        network->input + (gsize) 3 * y * network->width, network->width);
}

/* Scales the odds, so that a chance at the threshold becomes a half. Squaring
 * them then keeps what the network doubts from showing as a ghost. */
static void
read_output (const StylizeNetwork *network, gdouble threshold, guint8 *out)
{
  const gdouble t = CLAMP (threshold, LEAST_THRESHOLD, 1 - LEAST_THRESHOLD);
  const gfloat odds = (gfloat) (t / (1 - t)), *chances = network->output;
  const gint n = network->width * network->height;

  for (gint i = 0; i < n; i++) {
    const gfloat yes = chances[i], no = odds * (1 - yes);

    /* Nearly all are beyond doubt, and need no division. */
    if (16 * yes < no || 16 * no < yes)
      out[i] = yes < no ? 0 : 255;
    else
      out[i] = (guint8) (256 * yes * yes / (yes * yes + no * no));
  }
}

gboolean
stylize_chance_find (StylizeChance *self, const StylizeContext *context,
    StylizeNetwork *network, const StylizePlane picture[3], gdouble gain,
    gdouble threshold)
{
  const gint width = network->width, height = network->height;
  StylizeScratch *memory = context->memory;
  Feeder feeder = { context->image, picture,
    .width = GST_VIDEO_SUB_SCALE (picture->level.x, context->image->width) };
  guint8 *chances = stylize_scratch_take (memory, (gsize) width * height);
  gpointer room = stylize_scratch_take (
      memory, stylize_islands_room (width, height));

  feeder.columns = stylize_scratch_take (memory, width * sizeof (StylizeTap));
  STYLIZE_SCRATCH_ROWS (memory, &feeder, rgb, feeder.width);
  if (memory->exhausted || *context->error)
    return FALSE;

  set_matrix (&feeder, gain);
  feed (&feeder, network);
  if (!stylize_network_run (network, context->error))
    return FALSE;

  read_output (network, threshold, chances);
  self->area = stylize_islands_drop (chances, width, height, room);
  self->map = stylize_mask_image (chances, width, width, height);
  return TRUE;
}
