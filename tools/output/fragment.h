/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The index of a fragment of an MP4 or QuickTime file, which is its "moof" box.
 */

#pragma once

#include "input/box.h"

/* Gives each track of a fragment its first sample's duration and size as the
 * defaults. qtmux leaves out values that equal those, even where it has dropped
 * the defaults, and FFmpeg then refuses the whole file. */
void fragment_restore_defaults (Box moof, gpointer unused);
