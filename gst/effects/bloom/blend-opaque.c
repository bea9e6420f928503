/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/bloom/blend-opaque.h"

#include "orc/bloom-blend-orc.h"
#include "orc/bloom-glow-orc.h"
#include "orc/frame-rows-orc.h"

/* Words before a plane's first sample: its margin, rounded for SIMD stores. */
#define LEAD 16

/* The planes of a row of blocks, which has one sample for each chroma sample.
 */
enum {
  RED,
  GREEN,
  BLUE,
  LUMA,
  N_PLANES
};

static gint16 *
plane_of (const StylizeOpaqueBlend *screen, gconstpointer blocks, gint plane)
{
  return (gint16 *) blocks + plane * screen->plane_stride + LEAD;
}

static gint
count_blocks (const StylizeOpaqueBlend *screen)
{
  return stylize_format_samples (
      screen->band->in->format, 1, screen->band->in->width);
}

/* A code plus 0.5, in Q7. */
static gint
white (const StylizeFormat *format)
{
  return (format->zero[0] + format->span) * 128 + 64;
}

static gconstpointer
make_blocks (gpointer data, gint y, gpointer space)
{
  StylizeOpaqueBlend *screen = data;
  const StylizeFormat *format = screen->band->in->format;
  const gint margin = format->x_shift, *k = screen->to_luma;
  gint16 *const rgb[3] = { plane_of (screen, space, RED),
    plane_of (screen, space, GREEN), plane_of (screen, space, BLUE) };

  stylize_pyramid_row (screen->glow, y, format->is_rgb ? 14 : 15, margin, rgb);
  if (!format->is_rgb)
    stylize_orc_dot_words (plane_of (screen, space, LUMA) - margin,
        rgb[0] - margin, rgb[1] - margin, rgb[2] - margin, k[0], k[1], k[2],
        count_blocks (screen) + 2 * margin);
  return space;
}

void
stylize_opaque_blend_init (StylizeOpaqueBlend *screen)
{
  const StylizeImage *image = screen->band->in;
  const StylizeFormat *format = image->format;
  StylizeScratch *scratch = &screen->band->scratch;
  const gint width = image->width;

  stylize_chroma_offsets (format, screen->offsets);
  for (gint c = 0; c < 3; c++) {
    screen->to_luma[c] = stylize_signed_q (format->rgb_to_ycbcr[0][c], 15);
    for (gint i = 0; i < 3; i++)
      screen->to_codes[c][i] = stylize_signed_q (format->from_rgb[c][i], 7);
    screen->to_codes[c][3] = format->zero[c] * 64 + 33;
    screen->excess[c] = stylize_scratch_words (scratch, width);
  }
  if (!format->is_rgb) {
    screen->chroma_scales[0] = stylize_signed_q (
        1 / (format->to_rgb[BLUE][1] * format->span), 15);
    screen->chroma_scales[1] = stylize_signed_q (
        1 / (format->to_rgb[RED][2] * format->span), 15);
  }

  screen->repeated = stylize_scratch_words (scratch, width);
  screen->zeros = (gint16 *) stylize_scratch_filled (scratch, 2 * width, 0);
  screen->between = stylize_scratch_words (scratch, width + 2);
  screen->expanded = stylize_scratch_words (scratch, width);
  screen->mean_luma = stylize_scratch_bytes (scratch, width);

  screen->plane_stride = GST_ROUND_UP_16 (LEAD + count_blocks (screen) + 1);
  screen->blocks = (StylizeRing){ make_blocks, screen, 0,
    (image->height - 1) >> format->y_shift };
  stylize_ring_init (&screen->blocks, scratch, format->y_shift ? 3 : 1,
      N_PLANES * screen->plane_stride * sizeof (gint16));
}

/* The glow's luma for each pixel of row y, in Q14. */
static const gint16 *
luma_glow (StylizeOpaqueBlend *screen, gint y)
{
  const StylizeFormat *format = screen->band->in->format;
  const gint n = count_blocks (screen), strip = y >> format->y_shift;
  const guint16 *row = (guint16 *) plane_of (
      screen, stylize_ring_get (&screen->blocks, strip), LUMA);

  if (format->y_shift) {
    gconstpointer far = stylize_ring_get (
        &screen->blocks, y % 2 ? strip + 1 : strip - 1);

    stylize_orc_expand_rows (screen->between, row - 1,
        (guint16 *) plane_of (screen, far, LUMA) - 1, n + 2);
    row = screen->between + 1;
  }
  if (!format->x_shift)
    return (const gint16 *) row;

  stylize_orc_expand_columns (screen->expanded, row - 1, row, row + 1, n);
  return (const gint16 *) screen->expanded;
}

static void
screen_luma (StylizeOpaqueBlend *screen, gint y, const StylizeStrip *base,
    const gint16 *excess, guint8 *out[][2])
{
  const StylizeImage *image = screen->band->in;

  for (gint line = 0; line < stylize_image_strip_lines (image, 0, y); line++)
    stylize_orc_screen (out[0][line], base->rows[0][line],
        luma_glow (screen, y + line), excess, white (image->format),
        image->width);
}

/* Returns the excess for each pixel's luma. */
static const gint16 *
screen_chroma (StylizeOpaqueBlend *screen, gconstpointer blocks,
    const StylizeStrip *base, guint8 *out[][2])
{
  const StylizeImage *image = screen->band->in;
  const gint n = count_blocks (screen), *k = screen->offsets;
  const guint8 *luma = base->rows[0][0];

  if (image->format->x_shift) {
    stylize_row_halve (screen->mean_luma, luma, base->rows[0][1], image->width);
    luma = screen->mean_luma;
  }
  stylize_orc_screen_excess (screen->excess[0], screen->excess[1],
      screen->excess[2], base->rows[1][0], base->rows[2][0],
      plane_of (screen, blocks, RED), plane_of (screen, blocks, GREEN),
      plane_of (screen, blocks, BLUE), k[0], k[1], k[2], k[3],
      2 * screen->to_luma[RED], 2 * screen->to_luma[BLUE], n);
  for (gint c = 1; c < 3; c++)
    stylize_orc_screen_chroma (out[c][0], base->rows[c][0], luma,
        plane_of (screen, blocks, c == 1 ? BLUE : RED),
        plane_of (screen, blocks, LUMA), screen->excess[c],
        white (image->format) - 64, screen->chroma_scales[c - 1], n);

  if (!image->format->x_shift)
    return screen->excess[0];
  stylize_orc_repeat_words (screen->repeated, screen->excess[0], n);
  return screen->repeated;
}

void
stylize_opaque_blend_strip (StylizeOpaqueBlend *screen, gint y,
    const StylizeStrip *base, guint8 *out[][2])
{
  const StylizeImage *image = screen->band->in;
  const StylizeFormat *format = image->format;
  gconstpointer blocks = stylize_ring_get (
      &screen->blocks, y >> format->y_shift);

  if (!format->is_rgb) {
    screen_luma (screen, y, base,
        format->n_colors == 3 ? screen_chroma (screen, blocks, base, out)
                              : screen->zeros,
        out);
    return;
  }
  for (gint c = 0; c < 3; c++)
    stylize_orc_screen (out[c][0], base->rows[c][0],
        plane_of (screen, blocks, c), screen->zeros, white (format),
        image->width);
}

void
stylize_opaque_blend_black (StylizeOpaqueBlend *screen, gint y,
    const StylizeStrip *black, guint8 *out[][2])
{
  const StylizeFormat *format = screen->band->in->format;

  if (format->is_rgb) {
    stylize_opaque_blend_strip (screen, y, black, out);
    return;
  }

  gconstpointer blocks = stylize_ring_get (
      &screen->blocks, y >> format->y_shift);

  for (gint c = 1; c < format->n_colors; c++) {
    const gint *k = screen->to_codes[c];

    stylize_orc_glow_to_code (out[c][0], plane_of (screen, blocks, RED),
        plane_of (screen, blocks, GREEN), plane_of (screen, blocks, BLUE), k[0],
        k[1], k[2], k[3], count_blocks (screen));
  }
  screen_luma (screen, y, black, screen->zeros, out);
}
