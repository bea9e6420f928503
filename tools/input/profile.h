/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Converts a photo's colours to sRGB, which the effects and every output take
 * them for. It needs Little CMS. */

#pragma once

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <gst/video/video.h>

#include "input/box.h"

typedef struct Profile Profile;

/* From an ICC profile, or if that is empty from sRGB's curve and `primaries`.
 * NULL if it is damaged, is for CMYK, or Little CMS is not built in. */
Profile *profile_new (Box icc, GstVideoColorPrimaries primaries);
void profile_free (Profile *profile);

/* `pixbuf` has an alpha channel, which stays as it is. */
void profile_convert (Profile *profile, GdkPixbuf *pixbuf);
