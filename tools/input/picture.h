/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Stills and animations, through GdkPixbuf. GStreamer's own decoders misread
 * 16-bit PNG, refuse CMYK JPEG and ignore EXIF, and none plays an animation. */

#pragma once

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <gst/app/gstappsrc.h>

#include "input/profile.h"

typedef struct {
  GdkPixbufAnimation *animation;
  guint n_frames;
  GstClockTime duration; /* of one round; none for a still */
  gboolean has_alpha; /* some pixel is not opaque */
  gboolean has_unread_frames; /* its loader gives only the first */
  const gchar *direction; /* of a videoflip that sets it upright, or NULL */

  GstVideoColorimetry colorimetry; /* of its frames: sRGB, or HDR */
  Profile *profile; /* that makes them sRGB, or NULL */
  gboolean has_unused_profile;
} Picture;

/* Judges by the name and, for a local file, the first bytes. */
gboolean picture_recognize (const gchar *uri);

Picture *picture_load (const gchar *uri, GError **error);
void picture_free (Picture *picture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Picture, picture_free)

/* Sends each frame once, as RGBA. Only one source may be at work at a time. */
void picture_feed (const Picture *picture, GstAppSrc *source);
