/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/bloom/bright-pass.h"

#include <string.h>

#include "orc/bloom-bright-pass-orc.h"
#include "orc/frame-rows-orc.h"
#include "orc/graph-orc.h"

/* The parts of make_pairs(). */
enum { EVEN_LUMA, ODD_LUMA, CB, CR };

typedef struct {
  StylizeBand *band;
  StylizeKey key;
  gboolean takes_halves; /* see weigh_halves() */
  StylizeRamp ramp; /* from `keys` to w as a byte */
  StylizeRamp own_ramp; /* the same, in the units of a fast path's kernel */
  StylizeDot to_rgb[3]; /* for saturation */
  /* A key of brightness is a level, plus a peak: what chroma adds to luma to
   * make max (R, G, B). */
  gboolean has_peak;
  gint peak_weights[4]; /* see stylize_chroma_offsets() */
  gint peak_row; /* the last that they were found for */

  /* Working rows. */
  guint8 *space[STYLIZE_N_CHANNELS]; /* for the reader */
  guint16 *halves[2];
  gint16 *peaks; /* Q_CODE, for each chroma sample of the picture's row */
  guint16 *keys; /* Q_CODE above black, or Q_RATIO for saturation */
  guint8 *weights[3]; /* w, and that times a, and times R */
  guint8 *pair_weights; /* the mean of those over two pixels */
  guint8 *wide[3]; /* subsampled channels at one sample a pixel */
  guint8 *level; /* of RGB pixels */
  gint16 *wide_peak; /* Q_CODE, for each pixel */
  gint16 *rgb[3], *value; /* Q_CODE; the value is max (R, G, B) */
} BrightPass;

/* A span of one of the picture's rows. */
typedef struct {
  gint y, width;
  StylizeSpan span;
  const guint8 *rows[STYLIZE_N_CHANNELS];
  const gint16 *peak;
  const guint8 *region; /* NULL where R is 1 */
} Line;

/* Peaks are found once for the lines that share their chroma. */
static void
read_line (const StylizeStage *stage, Line *line)
{
  BrightPass *self = (BrightPass *) stage->data;
  const StylizeFormat *format = self->band->format;
  gint16 *peak = self->peaks + (line->span.start >> format->x_shift);
  const gint *k = self->peak_weights;

  stylize_reader_line (
      &self->band->reader, line->y, line->span, self->space, line->rows);
  line->peak = self->has_peak ? peak : stage->graph->zeros;
  if (!self->has_peak ||
      (line->y & format->y_shift && self->peak_row == line->y - 1))
    return;

  self->peak_row = line->y;
  stylize_orc_chroma_peak (peak, line->rows[1], line->rows[2], k[0], k[1], k[2],
      k[3], stylize_format_samples (format, 1, line->width));
}

/* The light of the picture's first and last pixels fills the margins there. */
static void
put_margins (const StylizeStage *stage, const Line *line, gint16 *light,
    gint left, gint right)
{
  const gint n = GST_VIDEO_SUB_SCALE (stage->level.x, line->width);

  for (gint i = 0; i < STYLIZE_MARGIN; i++) {
    if (line->span.start == 0)
      light[-1 - i] = (gint16) left;
    light[n + i] = (gint16) right;
  }
}

static void
key_by_brightness (const BrightPass *self, const Line *line)
{
  StylizeBand *band = self->band;
  const guint8 *const *rows = line->rows;
  const guint8 *level = band->format->is_rgb ? self->level : rows[0];
  const gint16 *peak = line->peak;

  if (band->format->is_rgb && self->key == STYLIZE_KEY_LUMA)
    stylize_reader_luma (&band->reader, line->y, line->span, self->level);
  else if (band->format->is_rgb)
    stylize_orc_max_bytes (
        self->level, rows[0], rows[1], rows[2], rows[2], rows[2], line->width);
  if (band->format->x_shift && self->has_peak) {
    stylize_orc_repeat_words (self->wide_peak, peak, (line->width + 1) / 2);
    peak = self->wide_peak;
  }
  stylize_orc_key (
      self->keys, level, peak, band->format->zero[0] << Q_CODE, line->width);
  if (rows[STYLIZE_ALPHA])
    stylize_orc_fade_words (self->keys, rows[STYLIZE_ALPHA], line->width);
}

/* A ratio, which alpha does not change. */
static void
key_by_saturation (const BrightPass *self, const Line *line)
{
  StylizeBand *band = self->band;
  gint16 *keys = (gint16 *) self->keys, *const *rgb = self->rgb;
  const guint8 *wide[3];

  for (gint c = 0; c < 3; c++)
    wide[c] = stylize_row_at_full_width (
        band->format, c, line->rows[c], line->width, self->wide[c]);
  for (gint c = 0; c < 3; c++)
    stylize_dot_apply (&self->to_rgb[c], rgb[c], wide, line->width);
  stylize_orc_saturation_terms (
      keys, self->value, rgb[0], rgb[1], rgb[2], line->width);
  stylize_divider_set (&band->divider, self->value, line->width);
  stylize_divider_apply (&band->divider, keys, line->width);
}

/* w * a * R, which takes a straight colour to its light. */
static const guint8 *
find_weights (const BrightPass *self, const Line *line)
{
  const guint8 *factors[] = { line->rows[STYLIZE_ALPHA], line->region };
  guint8 *const *weights = self->weights;

  if (self->key == STYLIZE_KEY_SATURATION)
    key_by_saturation (self, line);
  else
    key_by_brightness (self, line);

  stylize_ramp_to_bytes (&self->ramp, *weights, self->keys, line->width);
  for (gsize i = 0; i < G_N_ELEMENTS (factors); i++) {
    if (factors[i]) {
      stylize_orc_multiply (weights[1], weights[0], factors[i], line->width);
      weights++;
    }
  }
  return *weights;
}

/* Fast path for RGB that is keyed by value, and needs no unpacking. */
static void
weigh_halves (const BrightPass *self, const Line *line, gint16 *const light[])
{
  const StylizeFormat *format = self->band->format;
  const StylizeRamp *ramp = &self->own_ramp;

  stylize_reader_halves (
      &self->band->reader, line->y, line->span, self->halves);
  stylize_orc_light_of_halves (light[format->order[0]], light[format->order[1]],
      light[format->order[2]], self->halves[0], self->halves[1],
      format->has_alpha ? 0 : 0xff00, ramp->start, ramp->limit, ramp->whole,
      ramp->fraction, line->width);
}

static void
weigh_colors (const StylizeStage *stage, Line *line, gint16 *const light[])
{
  const BrightPass *self = stage->data;
  const StylizeFormat *format = self->band->format;

  if (self->takes_halves && !line->region) {
    weigh_halves (self, line, light);
  } else {
    read_line (stage, line);

    const guint8 *weights = find_weights (self, line);

    for (gint c = 0; c < stage->n_parts; c++)
      stylize_orc_weigh (light[c],
          stylize_row_at_full_width (
              format, c, line->rows[c], line->width, self->wide[c]),
          weights, format->zero[c] << Q_CODE_FINE, line->width);
  }
  for (gint c = 0; c < stage->n_parts; c++)
    put_margins (stage, line, light[c], light[c][0], light[c][line->width - 1]);
}

/* What stylize_orc_light_pairs() weighs one pixel by, as a byte. */
static gint
pair_weight (const StylizeRamp *ramp, guint8 luma, gint16 peak)
{
  const gint key = (luma << Q_CODE_FINE) + 2 * peak;
  const guint above = CLAMP (key - ramp->start, 0, ramp->limit);

  return (gint) (above * ramp->whole * ramp->fraction >>
      (Q_FRACTION + Q_CODE_FINE));
}

/* The weights of a line's two end pixels. */
typedef struct {
  gint left, right;
} Ends;

/* Fast path for opaque rows and a key of brightness: one kernel keys and weighs
 * whole pairs. */
static Ends
weigh_opaque_pairs (
    const BrightPass *self, const Line *line, gint16 *const parts[])
{
  const guint8 *const *rows = line->rows;
  const gint last = line->width - 1;
  const StylizeRamp *ramp = &self->own_ramp;

  stylize_orc_light_pairs (parts[EVEN_LUMA], parts[ODD_LUMA], parts[CB],
      parts[CR], rows[0], rows[1], rows[2], line->peak,
      self->band->format->zero[0] << Q_CODE_FINE, ramp->start, ramp->limit,
      ramp->whole, ramp->fraction, line->width / 2);
  return (Ends){ pair_weight (ramp, rows[0][0], line->peak[0]),
    pair_weight (ramp, rows[0][last], line->peak[last / 2]) };
}

static Ends
weigh_any_pairs (
    const BrightPass *self, const Line *line, gint16 *const parts[])
{
  const guint8 *const *rows = line->rows;
  const gint *zero = self->band->format->zero, n = line->width / 2;
  const guint8 *weights = find_weights (self, line);
  const guint8 *means = stylize_row_sample (
      &(StylizeRow){ .shift = 1, .width = line->width },
      (const guint8 *[]){ weights, weights }, self->pair_weights);

  stylize_orc_weigh_pairs (parts[EVEN_LUMA], parts[ODD_LUMA], rows[0], weights,
      zero[0] << Q_CODE_FINE, n);
  stylize_orc_weigh (parts[CB], rows[1], means, zero[1] << Q_CODE_FINE, n);
  stylize_orc_weigh (parts[CR], rows[2], means, zero[2] << Q_CODE_FINE, n);
  return (Ends){ weights[0], weights[line->width - 1] };
}

/* For subsampled chroma, which is half as wide already. */
static void
weigh_pairs (const StylizeStage *stage, Line *line, gint16 *const parts[])
{
  const BrightPass *self = stage->data;
  const gint width = line->width;
  const guint8 *const *rows = line->rows;

  read_line (stage, line);

  const Ends weights = rows[STYLIZE_ALPHA] || line->region ||
          self->key == STYLIZE_KEY_SATURATION
      ? weigh_any_pairs (self, line, parts)
      : weigh_opaque_pairs (self, line, parts);

  for (gint i = EVEN_LUMA; i <= CR; i++) {
    const gint c = MAX (i - ODD_LUMA, 0);
    const gint last = c ? (width - 1) / 2 : width - 1,
               zero = self->band->format->zero[c];
    const gint left = (rows[c][0] - zero) * weights.left * Q_ONE (Q_CODE) / 255;
    const gint right = (rows[c][last] - zero) * weights.right * Q_ONE (Q_CODE) /
        255;

    /* An odd row's last pixel is a pair by itself. */
    parts[i][width / 2] = (gint16) right;
    put_margins (stage, line, parts[i], left, right);
  }
}

/* Its input is R, if there is a region. */
static void
make_light (const StylizeStage *stage, gint y, gpointer out)
{
  const StylizeFootprint *region = stage->in->signal.stage
      ? stage->graph->footprint
      : NULL;
  const StylizeSpan span = stylize_stage_pixels (stage);
  const gint frame_line = stylize_image_frame_line (stage->band->in, y);

  STYLIZE_FOR_EACH_PIECE (
      piece, region, stylize_footprint_at (region, frame_line), span) {
    const gint x = piece.span.start - span.start;
    Line line = { y, stylize_span_length (piece.span), piece.span,
      .region = region && !piece.is_solid ? (const guint8 *) stage->in->row + x
                                          : NULL };
    gint16 *parts[CR + 1];

    for (gint i = 0; i <= CR; i++)
      parts[i] = (gint16 *) stylize_part (
                     stage, out, MIN (i, stage->n_parts - 1)) +
          (x >> stage->level.x);
    (stage->level.x ? weigh_pairs : weigh_colors) (stage, &line, parts);
  }
}

static void
sort_pairs (const StylizeStage *stage, gint y, gpointer out)
{
  const gint16 *even = stylize_input_part (stage->in, EVEN_LUMA);
  const gint16 *odd = stylize_input_part (stage->in, ODD_LUMA);
  const gint n = stage->width;

  stylize_orc_reduce_rows (out, odd - 1, even, odd, even + 1, n);
  stylize_row_put_margins (out, n, odd[-1], even[n]);
  for (gint c = 1; c < 3; c++)
    memcpy ((gint16 *) stylize_part (stage, out, c) - STYLIZE_MARGIN,
        (const gint16 *) stylize_input_part (stage->in, CB + c - 1) -
            STYLIZE_MARGIN,
        (n + 2 * STYLIZE_MARGIN) * sizeof (gint16));
}

/* In units of which white has `unit`, above `zero`. A whole length keeps the
 * weight from passing its top. */
static StylizeRamp
weight_ramp (const StylizeBrightPassSettings *settings, gint zero, gdouble unit,
    gint top)
{
  const gdouble start = zero + settings->threshold * unit;

  return stylize_ramp (settings->knee > 0 ? start : floor (start),
      round (settings->knee * unit), top);
}

/* Pairs are reduced in height as they lie, and only the rows that remain are
 * sorted into a part for each colour. */
StylizeSignal
stylize_bright_pass (
    const StylizeBrightPassSettings *settings, StylizeGraph *graph, gint level)
{
  StylizeBand *band = graph->band;
  const StylizeFormat *format = band->format;
  const gboolean by_value = settings->key == STYLIZE_KEY_VALUE;
  const gboolean takes_pairs = level > 0 && format->x_shift;
  const gint unit = settings->key == STYLIZE_KEY_SATURATION
      ? Q_ONE (Q_RATIO)
      : format->span << Q_CODE;
  BrightPass *self = STYLIZE_KEEP (graph, BrightPass, band, settings->key,
      .takes_halves = by_value && format->is_rgb && format->span == 255,
      .ramp = weight_ramp (settings, 0, unit, STYLIZE_RAMP_TOP),
      .own_ramp = takes_pairs
          ? weight_ramp (settings, format->zero[0] << Q_CODE_FINE,
                format->span << Q_CODE_FINE, G_MAXINT16)
          : weight_ramp (
                settings, 0, 255 * 255, Q_ONE (Q_RATIO) * 256 / 255 + 1),
      .has_peak = by_value && !format->is_rgb && format->n_colors == 3,
      .peak_row = -1);
  const StylizeSignal light = STYLIZE_STAGE (make_light, .reads_frame = TRUE,
      .data = self, .in = { { graph->region } }, .graph = graph,
      .n_parts = takes_pairs ? CR + 1 : format->n_colors,
      .shift = { takes_pairs, 0 }, .margin = { STYLIZE_MARGIN, 0 },
      .zeros = STYLIZE_ZEROS_OUTSIDE);

  STYLIZE_TAKE_ROWS (band, self, space);
  for (gint c = 0; c < 3; c++)
    self->to_rgb[c] = stylize_dot_to_rgb (format, c);
  stylize_chroma_offsets (format, self->peak_weights);
  STYLIZE_LOG (band, "bright pass for a blur at level %d, on %s", level,
      takes_pairs ? "pairs of pixels, as chroma is subsampled"
          : self->takes_halves
          ? "packed pixels, as they are RGB and keyed by value"
          : "each pixel");
  if (!takes_pairs)
    return light;
  return STYLIZE_STAGE (sort_pairs,
      .in = { { stylize_shrink (light, (StylizeLevel){ 1, level }) } },
      .n_parts = 3, .margin = { STYLIZE_MARGIN, STYLIZE_MARGIN }, .spread = 1,
      .zeros = STYLIZE_ZEROS_OF_INPUTS);
}
