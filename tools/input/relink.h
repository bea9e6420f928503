/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* When a broadcast changes its programme, or two files were joined, a
 * uridecodebin replaces all its pads. A parsed pipeline links only the first.
 */

#pragma once

#include <gst/gst.h>

/* Gives each new pad the branch of an old one. A branch that gets none is
 * ended, and a pad that gets none is named in a warning. */
void relink_decoder (GstElement *decoder);
