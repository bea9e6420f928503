/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Lays video with transparency on black or white. compositor would do, but it
 * repeats and drops frames to keep a rate of its own. */

#pragma once

#include <gst/gst.h>

#include "chain/launch.h"

/* It takes RGBA, and passes on any format without alpha as it is. The shown
 * line needs nothing in its place unless the video has transparency. */
void backdrop_add (Launch *launch, gboolean is_white, gboolean is_shown);

/* Changes every backdrop in the pipeline. */
void backdrop_set_all (GstElement *pipeline, gboolean is_white);
