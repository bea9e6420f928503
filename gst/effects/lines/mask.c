/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "effects/lines/mask.h"

#include <string.h>

#include "orc/frame-rows-orc.h"

/* Keeps 1 / gain finite. */
#define LEAST_GAIN 1e-9
/* The core rises from where (e - threshold) * gain is 1 to where it is this. */
#define FULL_CORE 3

static void
plan_ramps (StylizeMaskPlan *plan, const StylizeFormat *format, gdouble white)
{
  const StylizeMaskSettings *settings = plan->settings;
  const gboolean is_ink = settings->op == STYLIZE_OPERATOR_INK;
  const gdouble code = stylize_edges_unit (plan->window.op);
  const gdouble gain = MAX (settings->gain, LEAST_GAIN);
  const gdouble saturation = settings->threshold +
      (plan->extras.core > 0 ? FULL_CORE : 1) / gain;
  /* A term's row holds `zero` up to where it begins, and `unit` more at 1. */
  const struct {
    gboolean available;
    gdouble weight, unit, zero;
  } terms[STYLIZE_N_TERMS] = {
    { !is_ink, settings->luma_weight, code * format->span * white },
    { !is_ink && format->n_colors == 3, settings->chroma_weight,
        code * format->chroma_span * white },
    { settings->maps.normals.format != NULL, settings->normal_weight,
        code * 255 },
    { settings->maps.depth.data != NULL, settings->depth_weight,
        stylize_depth_unit (plan->window.op),
        settings->depth_threshold * stylize_depth_unit (plan->window.op) },
    { is_ink, 1, STYLIZE_INK_UNIT, STYLIZE_BIAS },
  };
  const StylizeTerm main_term = is_ink ? STYLIZE_TERM_INK : STYLIZE_TERM_LUMA;
  gint n_terms = 0;

  /* e is summed on a scale that tops out where m and the core do. */
  for (gint i = 0; i < STYLIZE_N_TERMS; i++) {
    plan->has_term[i] = terms[i].available && terms[i].weight > 0;
    n_terms += plan->has_term[i];
    if (plan->has_term[i])
      plan->terms[i] = stylize_ramp (terms[i].zero,
          saturation * terms[i].unit / terms[i].weight, STYLIZE_RAMP_TOP);
  }

  const gboolean alone = n_terms == 1 && plan->has_term[main_term];
  const gdouble unit = alone ? terms[main_term].unit / terms[main_term].weight
                             : STYLIZE_RAMP_TOP / saturation;
  const gdouble start = (alone ? terms[main_term].zero : 0) +
      (settings->threshold > 0 ? settings->threshold * unit : 0);

  plan->lone_term = alone ? main_term : STYLIZE_N_TERMS;
  plan->response = stylize_ramp (start, unit / gain,
      settings->power == 1 ? STYLIZE_RAMP_TOP : STYLIZE_POWER_STEPS - 1);
  plan->core = stylize_ramp (start + unit / gain, (FULL_CORE - 1) * unit / gain,
      plan->extras.core * STYLIZE_RAMP_TOP);
}

static gint
whole_radius (gdouble radius)
{
  return (gint) CLAMP (round (radius), 1, STYLIZE_MAX_RADIUS);
}

void
stylize_mask_prepare (StylizeMaskPlan *plan,
    const StylizeMaskSettings *settings, const StylizeContext *context,
    const StylizeExposure *exposure, StylizeMaskExtras extras)
{
  const StylizeImage *image = context->image;
  const gboolean is_ink = settings->op == STYLIZE_OPERATOR_INK;
  const gdouble radius = settings->radius * context->scale;
  const StylizeInkSettings ink = { radius, settings->denoise,
    settings->stability, settings->threshold, settings->luma_weight,
    settings->chroma_weight, extras.hue };

  plan->settings = settings;
  plan->extras = extras;
  plan->window = (StylizeWindow){ is_ink ? STYLIZE_OPERATOR_SOBEL
                                         : settings->op,
    whole_radius (radius * image->density.x),
    whole_radius (radius * image->density.y), image->width, image->height };
  plan_ramps (plan, image->format, stylize_exposure_dim_white (exposure));

  plan->fades = settings->maps.depth.data && settings->depth_fade > 0;
  if (plan->fades)
    stylize_fade_prepare (
        &plan->fade, &settings->maps.depth, settings->depth_fade);

  if (settings->power != 1 && settings->power != plan->tabulated_power) {
    plan->tabulated_power = settings->power;
    for (gint i = 0; i < STYLIZE_POWER_STEPS; i++)
      plan->powers[i] = stylize_byte (
          255 * pow (i / (STYLIZE_POWER_STEPS - 1.0), settings->power));
    memset (plan->powers + STYLIZE_POWER_STEPS, 255, STYLIZE_POWER_STEPS);
  }

  const gboolean needs_luma = plan->has_term[STYLIZE_TERM_LUMA] ||
      (extras.luma && !is_ink);

  stylize_stability_prepare (&plan->stability, context,
      needs_luma ? settings->stability : 0, plan->window.y_radius);
  stylize_ink_prepare (&plan->ink, is_ink ? &ink : NULL, context, exposure);
}

/* Cb * a or Cr * a, about the neutral code. */
static gconstpointer
make_chroma (gpointer data, gint y, gpointer space)
{
  const StylizeComponent *component = data;
  StylizeMask *mask = component->mask;
  const gint width = mask->plan->window.width;
  const guint8 *rows[STYLIZE_N_CHANNELS];

  stylize_reader_line (&mask->reader, y, rows);

  const guint8 *chroma = stylize_reader_chroma (
      &mask->reader, rows, component->channel);

  if (!rows[STYLIZE_ALPHA])
    return memcpy (space, chroma, width);
  stylize_row_lerp (
      space, mask->reader.neutral, chroma, rows[STYLIZE_ALPHA], width);
  return space;
}

static gconstpointer
make_normal (gpointer data, gint y, gpointer space)
{
  const StylizeComponent *component = data;
  StylizeMask *mask = component->mask;
  const StylizeImage *image = mask->reader.image;
  const guint8 *rows[STYLIZE_N_CHANNELS];
  guint8 *row = space;

  stylize_reader_line (&mask->normal_reader,
      stylize_nearest_sample (stylize_image_frame_line (image, y),
          image->frame_height, mask->normal_reader.image->height),
      rows);

  const guint8 *samples = rows[component->channel];

  if (!mask->normal_columns)
    return memcpy (space, samples, image->width);
  for (gint x = 0; x < image->width; x++)
    row[x] = samples[mask->normal_columns[x]];
  return row;
}

static void
init_component (StylizeComponent *component, StylizeMask *mask, gint channel,
    StylizeRowFunc make, StylizeScratch *scratch)
{
  const StylizeWindow *window = &mask->plan->window;

  component->mask = mask;
  component->channel = channel;
  component->rows = (StylizeRing){ make, component, 0, window->height - 1 };
  stylize_ring_init (
      &component->rows, scratch, stylize_window_rows (window), window->width);
  component->strength = stylize_scratch_words (scratch, window->width);
  stylize_edges_init (&component->edges, window, &component->rows, scratch);
}

/* Fast path for ink that is found at a reduced size, and is all there is to m:
 * the ramps take its last doubling in their stride. */
static gboolean
ramps_enlarge (const StylizeMaskPlan *plan)
{
  return plan->lone_term == STYLIZE_TERM_INK &&
      stylize_reduction_least (plan->ink.response.fine.reduction) > 0 &&
      plan->settings->power == 1 && plan->response.slope &&
      (plan->core.slope || plan->extras.core == 0);
}

static void
init_ink (StylizeMask *mask, StylizeBand *band)
{
  const StylizeInk *ink = &mask->plan->ink;

  stylize_graph_init (&mask->graph, band);

  const StylizeSignal strength = stylize_signal_square (
      stylize_ink_strength (ink, &mask->graph));

  mask->ink = stylize_signal_output (mask->ramps_enlarge
          ? stylize_signal_heighten (stylize_signal_enlarge (strength, 1))
          : stylize_signal_enlarge (strength, 0));
  if (mask->plan->extras.luma)
    mask->ink_luma = stylize_signal_spread (
        stylize_signal_round (
            stylize_graph_read (&mask->graph, &ink->response.luma)),
        1);
  stylize_graph_start (&mask->graph);
}

void
stylize_mask_init (
    StylizeMask *mask, const StylizeMaskPlan *plan, StylizeBand *band)
{
  const StylizeMaps *maps = &plan->settings->maps;
  const StylizeWindow *window = &plan->window;
  StylizeScratch *scratch = &band->scratch;

  mask->plan = plan;
  mask->ramps_enlarge = ramps_enlarge (plan);
  stylize_band_init_reader (band, &mask->reader);
  mask->term = stylize_scratch_words (scratch, window->width);
  mask->sum = stylize_scratch_words (scratch, window->width);
  mask->power_indices = stylize_scratch_words (scratch, window->width);

  if (plan->has_term[STYLIZE_TERM_INK]) {
    init_ink (mask, band);
  } else {
    stylize_luma_init (&mask->luma, band, &mask->reader, window,
        (gint) plan->settings->denoise, &plan->stability);
    stylize_edges_init (&mask->luma_edges, window, mask->luma.rows, scratch);
  }

  for (gint i = 0; i < 2 && plan->has_term[STYLIZE_TERM_CHROMA]; i++)
    init_component (&mask->chroma[i], mask, i + 1, make_chroma, scratch);

  if (plan->has_term[STYLIZE_TERM_NORMALS]) {
    stylize_reader_init (&mask->normal_reader, &maps->normals, scratch);
    mask->normal_columns = stylize_nearest_columns (
        scratch, window->width, maps->normals.width);
    for (gint i = 0; i < 3; i++)
      init_component (&mask->normals[i], mask, i, make_normal, scratch);
  }

  if (maps->depth.data)
    stylize_depth_init (&mask->depth, &maps->depth, window, band->in, scratch);
}

/* The largest E of two or three components. */
static void
strongest_edges (StylizeMask *mask, StylizeComponent *parts, gint n, gint y)
{
  for (gint i = 0; i < n; i++)
    stylize_edges_row (&parts[i].edges, y, parts[i].strength);
  stylize_orc_max_words (mask->term, parts[0].strength, parts[0].strength,
      parts[1].strength, parts[1].strength, parts[n - 1].strength,
      mask->plan->window.width);
}

static const guint16 *
term_row (StylizeMask *mask, StylizeTerm term, gint y)
{
  if (term == STYLIZE_TERM_INK)
    return stylize_signal_row (mask->ink, y);

  if (term == STYLIZE_TERM_LUMA)
    stylize_edges_row (&mask->luma_edges, y, mask->term);
  else if (term == STYLIZE_TERM_CHROMA)
    strongest_edges (mask, mask->chroma, 2, y);
  else if (term == STYLIZE_TERM_NORMALS)
    strongest_edges (mask, mask->normals, 3, y);
  else
    stylize_depth_edges (
        &mask->depth, y, mask->plan->settings->depth_thin, mask->term);
  return mask->term;
}

/* e */
static const guint16 *
edge_strength (StylizeMask *mask, gint y)
{
  const StylizeMaskPlan *plan = mask->plan;
  const gint width = plan->window.width;

  if (plan->lone_term < STYLIZE_N_TERMS)
    return term_row (mask, plan->lone_term, y);

  memset (mask->sum, 0, width * sizeof (guint16));
  for (StylizeTerm term = 0; term < STYLIZE_N_TERMS; term++) {
    if (plan->has_term[term])
      stylize_ramp_add (
          &plan->terms[term], mask->sum, term_row (mask, term, y), width);
  }
  return mask->sum;
}

static void
apply_ramp (StylizeMask *mask, const StylizeRamp *ramp, guint8 *out)
{
  if (mask->ramps_enlarge)
    stylize_orc_gentle_ramp_widened (out, mask->strength, mask->strength + 1,
        mask->strength + 2, ramp->start - ramp->offset, ramp->slope, ramp->top,
        mask->ink.stage->width);
  else
    stylize_ramp_to_bytes (ramp, out, mask->strength, mask->plan->window.width);
}

static void
apply_power (StylizeMask *mask, const StylizeRamp *ramp, guint8 *restrict out)
{
  const gint width = mask->plan->window.width;
  const guint8 *powers = mask->plan->powers;
  guint16 *indices = memset (mask->power_indices, 0, width * sizeof (guint16));

  stylize_ramp_add (ramp, indices, mask->strength, width);
#pragma GCC unroll 8
  for (gint x = 0; x < width; x++)
    out[x] = powers[indices[x]];
}

void
stylize_mask_row (
    StylizeMask *mask, gint y, const StylizeRamp *response, guint8 *out)
{
  mask->strength = edge_strength (mask, y);
  if (mask->plan->settings->power == 1)
    apply_ramp (mask, response, out);
  else
    apply_power (mask, response, out);
}

void
stylize_mask_core (StylizeMask *mask, guint8 *out)
{
  apply_ramp (mask, &mask->plan->core, out);
}

const guint8 *
stylize_mask_luma (StylizeMask *mask, gint y, gboolean *is_halved)
{
  *is_halved = mask->plan->has_term[STYLIZE_TERM_INK];
  return *is_halved ? stylize_signal_row (mask->ink_luma, y / 2)
                    : stylize_ring_get (mask->luma.rows, y);
}

void
stylize_mask_fade (StylizeMask *mask, gint y, guint8 *row)
{
  if (mask->plan->fades)
    stylize_depth_fade (&mask->depth, &mask->plan->fade, y, row);
}
