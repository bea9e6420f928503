/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The meta that carries depth and normals with a video buffer. It is a
 * GstCustomMeta, whose fields docs/gbuffermux.md makes public. */

#pragma once

#include "frame/maps.h"

#define GST_STYLIZE_GBUFFER_META "GstStylizeGBufferMeta"

#define GST_STYLIZE_DEPTH_FORMATS "GRAY16_LE, GRAY16_BE, GRAY8"
#define GST_STYLIZE_NORMAL_FORMATS \
  "RGB, BGR, RGBx, BGRx, xRGB, xBGR, RGBA, BGRA, ARGB, ABGR"

/* A buffer's maps, mapped for reading. */
typedef struct {
  StylizeMaps maps;

  /* private */
  GstVideoFrame depth, normal;
  StylizeFormat normal_format;
} GstStylizeGBuffer;

void gst_stylize_gbuffer_register (void);

/* Swaps a map, unless it is NULL, for a copy that holds none of its memory. */
void gst_stylize_gbuffer_detach (GstSample **sample);

/* A buffer without the meta has no maps, and that is no error. On failure the
 * struct holds what could be read. Unmap in either case. */
gboolean gst_stylize_gbuffer_map (GstStylizeGBuffer *self, GstBuffer *buffer,
    const GstVideoInfo *info, GError **error);
void gst_stylize_gbuffer_unmap (GstStylizeGBuffer *self);
