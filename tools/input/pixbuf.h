/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Frames as GdkPixbufs. */

#pragma once

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <gst/gst.h>

/* What every such frame is. */
#define PIXBUF_CAPS "video/x-raw,format=RGBA"

/* The result shares its pixels, and is read-only. NULL if the buffer is too
 * short for its caps. */
GdkPixbuf *pixbuf_from_sample (GstSample *sample);

/* A new one of that size, from a sample in any format. */
GdkPixbuf *pixbuf_convert_sample (GstSample *sample, gint width, gint height);

/* `pixbuf` has an alpha channel and no padding, and must not change any more.
 * The rate is in frames a second, or 0 if it varies. */
GstSample *pixbuf_to_sample (
    GdkPixbuf *pixbuf, gint rate, GstClockTime pts, GstClockTime duration);
