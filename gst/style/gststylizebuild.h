/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Makes the elements of a style. Its text may come from a remote control, so
 * nothing but this project's filters and personmatte is ever made. */

#pragma once

#include "base/gststylizetransform.h"

#define GST_STYLIZE_MAX_FILTERS 32

/* GstStylizeTransforms with their settings, stopped and without a parent. They
 * are named as gst-launch would: "bloom0", "bloom1". `owner` posts warnings. */
GPtrArray *gst_stylize_build (
    GstStylizeTransform *owner, const gchar *style, GError **error);
