/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A row of colour buttons for olkline's gradient. */

#pragma once

#include <gst/gst.h>
#include <gtk/gtk.h>

GtkWidget *gradient_new (GstElement *effect);
