/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The meta that carries depth, normals and a mask with a video buffer. It is a
 * GstCustomMeta, whose fields docs/gbuffermux.md makes public. */

#pragma once

#include "frame/maps.h"

#define GST_STYLIZE_GBUFFER_META "GstStylizeGBufferMeta"

typedef enum {
  GST_STYLIZE_MAP_DEPTH,
  GST_STYLIZE_MAP_NORMAL,
  GST_STYLIZE_MAP_MASK,
  GST_STYLIZE_N_MAPS,
} GstStylizeMap;

typedef struct {
  const gchar *name; /* of its field, and of gbuffermux's pad */
  GstStaticCaps caps; /* of one picture */
} GstStylizeMapKind;

extern GstStylizeMapKind gst_stylize_map_kinds[GST_STYLIZE_N_MAPS];

/* A buffer's maps, mapped for reading. It begins as zeros. */
typedef struct {
  StylizeMaps maps;

  /* private */
  GstVideoFrame frames[GST_STYLIZE_N_MAPS];
  StylizeFormat formats[GST_STYLIZE_N_MAPS];
} GstStylizeGBuffer;

void gst_stylize_gbuffer_register (void);

/* Swaps a map, unless it is NULL, for a copy that holds none of its memory. */
void gst_stylize_gbuffer_detach (GstSample **sample);

/* Sets one map of a writable buffer, and returns the meta's fields. */
GstStructure *gst_stylize_gbuffer_attach (
    GstBuffer *buffer, GstStylizeMap map, GstSample *sample);

/* Takes all maps off a writable buffer. */
void gst_stylize_gbuffer_remove (GstBuffer *buffer);

/* `wanted` has a bit for each GstStylizeMap. A map that is missing is no error.
 * On failure the struct holds what could be read. Unmap in either case. */
gboolean gst_stylize_gbuffer_map (GstStylizeGBuffer *self, GstBuffer *buffer,
    const GstVideoInfo *info, guint wanted, GError **error);
void gst_stylize_gbuffer_unmap (GstStylizeGBuffer *self);

/* Whether a crop meta cuts the picture out of a larger buffer. videocrop then
 * leaves other metas as they were, so the maps do not fit and are ignored. */
gboolean gst_stylize_gbuffer_is_cropped (
    GstBuffer *buffer, const GstVideoInfo *info);
