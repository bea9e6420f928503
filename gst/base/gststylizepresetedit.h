/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Changes the user's file of presets.
 *
 * GstPreset's own code reads a file once and later writes all of it back, which
 * undoes what other programs saved meanwhile. It also moves the file away
 * before it writes, so a full disk loses it. */

#pragma once

#include <gst/gst.h>

/* Other edits wait until it is cleared. */
typedef struct {
  GKeyFile *presets;

  /* private */
  gchar *path;
  gint lock;
} GstStylizePresetEdit;

/* Fails if there is a file that cannot be read, so as not to replace it. Clear
 * the edit in either case. */
gboolean gst_stylize_preset_edit_begin (GstStylizePresetEdit *edit, GType type);

/* Writes all of `presets`, or leaves the file as it was. */
gboolean gst_stylize_preset_edit_commit (GstStylizePresetEdit *edit);

void gst_stylize_preset_edit_clear (GstStylizePresetEdit *edit);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (
    GstStylizePresetEdit, gst_stylize_preset_edit_clear)
