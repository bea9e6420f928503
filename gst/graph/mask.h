/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Source stages for what marks the subject: bytes, where 255 is the subject. */

#pragma once

#include "frame/maps.h"
#include "graph/stage.h"

/* Where `n` samples of a map lie under others, for linear interpolation. */
typedef struct {
  gint first, second;
  gint share; /* of the second, out of 256 */
} StylizeTap;

/* For the point that lies `place` samples from the map's edge. */
StylizeTap stylize_tap (gdouble place, gint n);

/* 256 times the value between those at its two samples. */
static inline gint
stylize_tap_weigh (StylizeTap tap, gint first, gint second)
{
  return 256 * first + (second - first) * tap.share;
}

/* A GRAY8 map in plain memory. */
StylizeImage stylize_mask_image (
    guint8 *data, gssize stride, gint width, gint height);

/* A GRAY8 map of any size, interpolated linearly at that level's samples. */
StylizeSignal stylize_source_mask_at (
    StylizeGraph *graph, const StylizeImage *mask, StylizeLevel level);

/* The same at full size. It is interpolated at the coarsest level that has as
 * many samples as the map, and enlarged from there. */
StylizeSignal stylize_source_mask (
    StylizeGraph *graph, const StylizeImage *mask);

/* At full size: the frame's mask, or else its boxes, of which it may have none.
 */
StylizeSignal stylize_source_subject (
    StylizeGraph *graph, const StylizeMaps *maps);
