/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The files that hold an element's presets, in GstPreset's format and places.
 *
 * GstPreset's own code reads a file once and later writes all of it back, which
 * undoes what other programs saved meanwhile. It also moves the file away
 * before it writes, so a full disk loses it. Here every call reads afresh. */

#pragma once

#include <gst/gst.h>

/* Every preset of the type, as a group. The user's hide those of the same name
 * that come with the application or the system. A file that cannot be read is
 * left out, and `damage` tells of the last such file. */
GKeyFile *gst_stylize_preset_file_read_all (GType type, GError **damage);

/* A change to the user's file. Other changes wait until it is cleared. */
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

/* Replaces the group `to_name` with the group `from_name`. */
void gst_stylize_preset_copy (
    GKeyFile *to, const gchar *to_name, GKeyFile *from, const gchar *from_name);
