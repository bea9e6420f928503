/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* One effect's controls: the few that matter, then folded groups. */

#pragma once

#include <gst/gst.h>
#include <gtk/gtk.h>

/* The labels join `labels`, so that those of all sections line up. */
GtkWidget *section_new (GstElement *effect, GtkSizeGroup *labels);
