/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/paint/olkline.h"

#include "effects/paint/hatching.h"
#include "orc/frame-rows-orc.h"
#include "orc/paint-orc.h"

/* How far below shade-threshold the hatching reaches its full strength. */
#define SHADE_DEPTH 0.2
/* How much the darkest fibre takes from the paper at paper-grain=1. */
#define GRAIN_DEPTH 0.15

typedef struct {
  const StylizeOlkLineSettings *settings;
  StylizeMaskPlan mask;
  StylizeGradient gradient;
  StylizePencil pencil;
} Sketch;

typedef struct {
  const Sketch *sketch;
  const StylizeImage *image;
  StylizePainter canvas;
  StylizeFill ink, paper;
  guint8 *ink_rows[3][2], *paper_rows[3][2];
  StylizeGrain grain[3];
  guint8 *spare[2];
} Page;

static gboolean
prepare (gpointer state, gconstpointer data, const StylizePicture *picture)
{
  Sketch *sketch = state;
  const StylizeOlkLineSettings *settings = sketch->settings = data;

  stylize_gradient_prepare (&sketch->gradient, &settings->stops,
      settings->gradient_angle, settings->gradient_mirror, picture->image);
  return stylize_pencil_prepare (
             &sketch->pencil, picture->image, picture->scale) &&
      stylize_mask_prepare (
          &sketch->mask, &settings->lines.mask, picture, settings->shade > 0);
}

static void
add_hatching (Page *page, gint y)
{
  const StylizeOlkLineSettings *settings = page->sketch->settings;
  const StylizeImage *image = page->image;
  const gint span = image->format->span;
  const gint start = stylize_byte (
      image->format->zero[0] + settings->shade_threshold * span);
  const gint depth = stylize_byte (SHADE_DEPTH * span);
  const gint scale = (gint) (settings->shade * (255 << 8) / depth);

  for (gint line = 0; line < stylize_image_strip_lines (image, 0, y); line++) {
    stylize_pencil_hatch (&page->sketch->pencil,
        stylize_image_frame_line (image, y + line), page->spare[0]);
    stylize_orc_shade (page->canvas.lines[line],
        stylize_ring_get (page->canvas.mask.luma.rows, y + line),
        page->spare[0], start, depth, scale, image->width);
  }
}

static void
make_ink (Page *page, gint y)
{
  const StylizeImage *image = page->image;
  const StylizeGradient *gradient = &page->sketch->gradient;
  const gint pair = y & ~1, pair_end = MIN (pair + 1, image->height - 1);
  /* Two rows can share an ink that is within a quarter of a step of each. */
  const gboolean is_gentle = gradient->steepest_fall * image->n_fields <= 0.5;

  if (is_gentle && y != pair)
    return;

  for (gint c = 0; c < image->format->n_colors; c++) {
    const gint step = stylize_format_is_subsampled (image->format, c) ? 2 : 1;
    const gboolean spans_pair = is_gentle ||
        (step == 2 && image->format->y_shift);

    for (gint line = 0;
         line < (is_gentle ? 1 : stylize_image_strip_lines (image, c, y));
         line++) {
      const gint top = stylize_image_frame_line (image, y + line);
      const gint bottom = spans_pair
          ? stylize_image_frame_line (image, pair_end)
          : top;

      stylize_gradient_row (gradient, c, MIN (step, image->width) / 2.0,
          (top + bottom + 1) / 2.0, step, page->ink_rows[c][line],
          stylize_format_samples (image->format, c, image->width));
    }
    page->ink.strip.rows[c][1] = page->ink_rows[c][!is_gentle];
  }
}

static void
make_grainy_paper (Page *page, gint y)
{
  const StylizeImage *image = page->image;
  const gint n_lines = stylize_image_strip_lines (image, 0, y);

  for (gint c = 0; c < image->format->n_colors; c++) {
    const gboolean subsampled = stylize_format_is_subsampled (image->format, c);
    guint8 **rows = subsampled ? page->spare : page->paper_rows[c];

    if (page->paper.flat[c])
      continue;
    for (gint line = 0; line < n_lines; line++)
      stylize_grain_row (&page->grain[c],
          stylize_image_frame_line (image, y + line), rows[line]);
    if (subsampled)
      stylize_row_halve (
          page->paper_rows[c][0], rows[0], rows[n_lines - 1], image->width);
  }
}

/* A row of one of the sheet's planes, sampled as channel c of the strip at y.
 */
static const guint8 *
sheet_row (
    Page *page, const guint8 *plane, gint c, gint y, gint line, guint8 *spare)
{
  const StylizeImage *image = page->image;
  const gsize stride = GST_ROUND_UP_2 (image->width);
  const gint last = stylize_image_strip_lines (image, 0, y) - 1;
  const guint8 *row = plane +
      stylize_image_frame_line (image, y + line) * stride;

  if (!stylize_format_is_subsampled (image->format, c))
    return row;
  stylize_row_halve (spare, row,
      plane + stylize_image_frame_line (image, y + last) * stride,
      image->width);
  return spare;
}

static void
make_sheet_paper (Page *page, gint y, const StylizeSheet *sheet)
{
  const StylizeImage *image = page->image;
  const guint8 *alpha = sheet->planes[STYLIZE_ALPHA];

  for (gint c = 0; c < image->format->n_colors; c++) {
    for (gint line = 0; line < stylize_image_strip_lines (image, c, y);
         line++) {
      guint8 *own = page->paper_rows[c][line];
      const guint8 *row = sheet_row (
          page, sheet->planes[c], c, y, line, alpha ? page->spare[0] : own);

      if (alpha)
        stylize_orc_lerp (own, page->canvas.background.strip.rows[c][0], row,
            sheet_row (page, alpha, c, y, line, page->spare[1]),
            stylize_format_samples (image->format, c, image->width));
      page->paper.strip.rows[c][line] = alpha ? own : row;
    }
  }
}

static void
init_page (Page *page, StylizeBand *band)
{
  const StylizeOlkLineSettings *settings = page->sketch->settings;
  StylizeScratch *scratch = &band->scratch;
  const gint width = band->in->width;

  stylize_painter_init (
      &page->canvas, band, &settings->lines, &page->sketch->mask);
  page->paper = page->canvas.background;

  for (gint c = 0; c < 3; c++) {
    const gdouble code = page->paper.codes[c];
    const gdouble darkest = code -
        (code - band->in->format->zero[c]) * GRAIN_DEPTH *
            settings->paper_grain;
    page->paper.flat[c] = !settings->sheet && fabs (code - darkest) < 0.5;
    if (!page->paper.flat[c] && !settings->sheet)
      stylize_grain_init (
          &page->grain[c], &page->sketch->pencil, code, darkest, scratch);
    for (gint line = 0; line < 2; line++) {
      page->ink.strip.rows[c][line] = page->ink_rows[c][line] =
          stylize_scratch_bytes (scratch, width);
      page->paper_rows[c][line] = stylize_scratch_bytes (scratch, width);
      if (!page->paper.flat[c])
        page->paper.strip.rows[c][line] = page->paper_rows[c][line];
    }
  }
  for (gint i = 0; i < 2; i++)
    page->spare[i] = stylize_scratch_bytes (scratch, width);
}

static void
render (gpointer state, StylizeBand *band)
{
  Page page = { state, band->in };
  const StylizeOlkLineSettings *settings = page.sketch->settings;

  init_page (&page, band);
  if (band->scratch.exhausted)
    return;

  STYLIZE_FOR_EACH_STRIP (y, band) {
    stylize_painter_find_lines (&page.canvas, y);
    if (settings->shade > 0)
      add_hatching (&page, y);
    make_ink (&page, y);
    if (settings->sheet)
      make_sheet_paper (&page, y, settings->sheet);
    else
      make_grainy_paper (&page, y);
    stylize_painter_paint (&page.canvas, y, &page.ink, &page.paper);
  }
}

static void
clear (gpointer state)
{
  Sketch *sketch = state;

  stylize_mask_clear (&sketch->mask);
  stylize_pencil_clear (&sketch->pencil);
}

const StylizeEffect stylize_olkline = { sizeof (Sketch), prepare, render,
  clear };
