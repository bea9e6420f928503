/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "input/keyer.h"

#include <gst/app/gstappsrc.h>
#include <math.h>

#include "chain/pipeline.h"
#include "input/pixbuf.h"

/* Samples along each side of the frame. */
#define GRID 128

/* Green must lead red and blue by this much for a pixel to be cloth. */
#define LEAST_LEAD 24

/* Cloth hangs behind the head, and is even. So in the upper half of the frame,
 * this share of the samples is within that many steps of green of the last one.
 * Less is a plant or a shirt. */
#define LEAST_SHARE 0.05
#define EVEN 6

#define PERSON_KEYER STYLIZE_FINDER " transparent=true"

/* `alpha` clears only what is at least as saturated as its target. So the
 * target lies below the dullest cloth, by a margin for noise in its hue. */
#define DULLEST_SHARE 0.05
#define MARGIN 0.7

static const guint8 *
sample_at (const GdkPixbuf *frame, gint index)
{
  const gsize x = index % GRID * gdk_pixbuf_get_width (frame) / GRID;
  const gsize y = index / GRID * gdk_pixbuf_get_height (frame) / GRID;

  return gdk_pixbuf_read_pixels (frame) + y * gdk_pixbuf_get_rowstride (frame) +
      4 * x;
}

static gboolean
find_target (const GdkPixbuf *frame, glong target[3])
{
  guint n_by_lead[256] = { 0 }, sums[3] = { 0 }, n_even = 0;
  guint n_cloth = 0;
  gint last_green = 0;

  for (gint i = 0; i < GRID * GRID; i++) {
    const guint8 *rgb = sample_at (frame, i);
    const gint lead = rgb[1] - MAX (rgb[0], rgb[2]);
    const gboolean is_even = ABS (rgb[1] - last_green) <= EVEN;

    last_green = rgb[1];
    if (lead < LEAST_LEAD)
      continue;
    n_even += is_even && i < GRID * GRID / 2;
    n_cloth++;
    n_by_lead[lead]++;
    for (gint c = 0; c < 3; c++)
      sums[c] += rgb[c];
  }
  if (n_even < LEAST_SHARE * GRID * GRID / 2)
    return FALSE;

  guint dullest = 0;

  for (guint n = 0; n <= DULLEST_SHARE * n_cloth; n += n_by_lead[dullest])
    dullest++;

  const gdouble scale = MARGIN * dullest / (sums[1] - MAX (sums[0], sums[2]));

  for (gint c = 0; c < 3; c++)
    target[c] = lround (scale * sums[c]);
  return TRUE;
}

gboolean
keyer_sees_cloth (const GdkPixbuf *frame)
{
  glong target[3];

  return find_target (frame, target);
}

gchar *
keyer_describe (const GdkPixbuf *frame)
{
  glong target[3];

  if (!find_target (frame, target))
    return g_strdup (PERSON_KEYER);
  return g_strdup_printf ("alpha method=custom target-r=%ld target-g=%ld "
                          "target-b=%ld angle=45 ! " PIXBUF_CAPS,
      target[0], target[1], target[2]);
}

const gchar *
keyer_choose (const Chain *chain, gboolean input_has_alpha, const gchar *known)
{
  if (input_has_alpha || !chain_needs_key (chain))
    return NULL;
  return known ? known : PERSON_KEYER;
}

gboolean
keyer_finds_person (const gchar *keyer)
{
  return g_strcmp0 (keyer, PERSON_KEYER) == 0;
}

gboolean
keyer_try (const gchar *keyer, GdkPixbuf *frame, gboolean *leaves_something,
    GError **error)
{
  g_autofree gchar *description = g_strconcat (
      "appsrc name=feed format=time ! ", keyer, PIPELINE_TAP, NULL);
  g_autoptr (Pipeline) pipeline = pipeline_new (description, error);
  g_autoptr (GstSample) in = pixbuf_to_sample (
      frame, 0, 0, GST_CLOCK_TIME_NONE);

  if (!pipeline || !pipeline_play (pipeline, error))
    return FALSE;
  gst_app_src_push_sample (pipeline_get (pipeline, "feed"), in);

  g_autoptr (GstSample) out = pipeline_pull_first (pipeline, error);
  g_autoptr (GdkPixbuf) keyed = out ? pixbuf_from_sample (out) : NULL;

  *leaves_something = FALSE;
  for (gint i = 0; keyed && i < GRID * GRID; i++)
    *leaves_something |= sample_at (keyed, i)[3] > 0;
  return out != NULL;
}

gchar *
keyer_describe_lead (const gchar *keyer, const Chain *chain)
{
  const gboolean finds = chain && chain_needs_subject (chain) &&
      !keyer_finds_person (keyer);

  return g_strconcat (keyer ? " ! " : "", keyer ? keyer : "",
      finds ? " ! " STYLIZE_FINDER : "", NULL);
}
