/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The widget that suits a property, and stays in step with it. */

#pragma once

#include <gst/gst.h>
#include <gtk/gtk.h>

/* `effect` must outlive it. */
GtkWidget *control_new (GstElement *effect, GParamSpec *spec);
