/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What users can see of the loaded plugin. record.c stores it for a release,
 * and compare.c holds later builds against that. */

#pragma once

#include "support/rig.h"

/* Its plugin is built only where XNNPACK is. */
#define OPTIONAL_ELEMENT "personmatte"

/* Relative to a release's folder, where both programs work. */
#define INTERFACE_FILE "interface.ini"
#define SETTINGS_FILE "settings.ini"
#define PRESET_DIR "gstreamer-1.0/presets"

#define CLIP_WIDTH 96
#define CLIP_HEIGHT 64
/* More than one, so that `stability` has something to average. */
#define CLIP_FRAMES 3

/* A clip is stored as "input/<name>.<format>": its frames, back to back. */
typedef struct {
  const gchar *name, *format;
  gboolean has_maps; /* "input/depth.GRAY16_LE" and "input/normals.RGB" */
} Clip;

extern const Clip clips[3];

/* A group for each element, pad and property. */
GKeyFile *snapshot_interface (void);

/* The properties that users set, by name. Free the list alone. */
GList *snapshot_properties (GstElement *element);
gchar *snapshot_value (GstElement *element, GParamSpec *spec);
gchar *snapshot_default (GParamSpec *spec);

GstVideoInfo clip_info (const gchar *format);
gboolean clip_suits (const Clip *clip, GstElement *element);
GstBuffer *clip_read (const gchar *path);

/* The element's output for the clip's last frame. */
GstBuffer *clip_draw (const Clip *clip, GstElement *element);

/* Where that is stored. A setting is "element", "element look=name" or
 * "element preset=name". */
gchar *clip_output_path (const Clip *clip, const gchar *setting);
