/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A slider and a field for a number. The slider covers the property's whole
 * range, and gives most of its travel to the useful part. */

#pragma once

#include <gst/gst.h>
#include <gtk/gtk.h>

GtkWidget *slider_new (GstElement *effect, GParamSpec *spec);
