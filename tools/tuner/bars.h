/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The rows of buttons at the top and at the bottom of the window. */

#pragma once

#include "tuner/window.h"

GtkWidget *bars_make_header (Window *window);
GtkWidget *bars_make_footer (Window *window);
