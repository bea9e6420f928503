/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/preset.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#include "chain/error.h"
#include "output/draft.h"

/* Where GstPreset keeps the user's presets; it has no call that tells. */
static gchar *
get_preset_dir (void)
{
  return g_build_filename (
      g_get_user_data_dir (), "gstreamer-1.0", "presets", NULL);
}

gboolean
preset_exists (const Chain *chain, const gchar *name)
{
  for (guint i = 0; i < chain->effects->len; i++) {
    g_auto (GStrv) names = gst_preset_get_preset_names (
        chain->effects->pdata[i]);
    g_autofree gchar *link = stylize_saved_name_link (name, i);

    if (names && g_strv_contains ((const gchar *const *) names, link))
      return TRUE;
  }
  return FALSE;
}

/* Changes the preset of the effect at `index` in the chain. */
typedef gboolean (*Change) (const Chain *chain, guint index, const gchar *name);

/* A draft with a copy of the effect's file, which a rename can put back even on
 * a full disk. It is empty if there is no file. */
static Draft *
back_up (GstElement *effect, GError **error)
{
  g_autofree gchar *dir = get_preset_dir ();
  g_autofree gchar *path = g_strdup_printf (
      "%s/%s.prs", dir, G_OBJECT_TYPE_NAME (effect));
  g_autoptr (Draft) backup = draft_new (path, error);
  g_autofree gchar *text = NULL;
  gsize size = 0;

  if (!backup ||
      (g_file_test (path, G_FILE_TEST_EXISTS) &&
          !g_file_get_contents (path, &text, &size, error)) ||
      !g_file_set_contents_full (backup->temporary, text ? text : "",
          (gssize) size, G_FILE_SET_CONTENTS_NONE, 0600, error))
    return NULL;
  return g_steal_pointer (&backup);
}

static void
restore (gpointer data, gpointer unused)
{
  Draft *backup = data;
  GStatBuf copy;

  if (g_stat (backup->temporary, &copy) == 0 && copy.st_size == 0)
    g_unlink (backup->target);
  else
    draft_commit (backup, NULL, NULL);
}

/* A chain takes several writes to several files. Either all stay or none. */
static gboolean
change_all (
    const Chain *chain, Change change, const gchar *name, GError **error)
{
  g_autoptr (GPtrArray) backups = g_ptr_array_new_with_free_func (
      (GDestroyNotify) draft_free);

  for (guint i = 0; i < chain->effects->len; i++) {
    Draft *backup = back_up (chain->effects->pdata[i], error);

    if (!backup)
      return FALSE;
    g_ptr_array_add (backups, backup);
  }
  for (guint i = 0; i < chain->effects->len; i++) {
    if (change (chain, i, name))
      continue;
    g_ptr_array_foreach (backups, restore, NULL);
    return fail (error,
        "cannot change %s: the disk is full, or the file is damaged",
        ((Draft *) backups->pdata[i])->path);
  }
  return TRUE;
}

/* Other tuners wait meanwhile, or a restore could undo what they save. The
 * plugin locks the presets' own folder, so this locks the one above it. */
static gboolean
change_alone (
    const Chain *chain, Change change, const gchar *name, GError **error)
{
  g_autofree gchar *dir = get_preset_dir ();
  g_autofree gchar *parent = g_path_get_dirname (dir);

  g_mkdir_with_parents (dir, 0755);

  const gint lock = g_open (parent, O_RDONLY | O_CLOEXEC, 0);

  flock (lock, LOCK_EX);

  const gboolean is_done = change_all (chain, change, name, error);

  if (lock >= 0)
    g_close (lock, NULL);
  return is_done;
}

static gboolean
save_link (const Chain *chain, guint index, const gchar *name)
{
  GstPreset *effect = chain->effects->pdata[index];
  g_autofree gchar *link = stylize_saved_name_link (name, index);
  g_autoptr (GString) effects = g_string_new (NULL);

  for (guint i = 0; index == 0 && i < chain->effects->len; i++)
    g_string_append_printf (
        effects, "%s%s", i ? " " : "", chain_effect_name (chain, i));
  return gst_preset_save_preset (effect, link) &&
      gst_preset_set_meta (effect, link, "chain", effects->str) &&
      gst_preset_set_meta (effect, link, "follows", index ? name : NULL);
}

gboolean
preset_save (const Chain *chain, const gchar *name, GError **error)
{
  /* It names a group in a key file, and GstPreset hides those that begin so. */
  if (!g_regex_match_simple (
          "^[^_\\[\\]\\p{Cc}][^\\[\\]\\p{Cc}]*$", name, 0, 0))
    return fail (error, "a name cannot be empty, begin with _, or have [ or ]");
  return change_alone (chain, save_link, name, error);
}

static gboolean
delete_link (const Chain *chain, guint index, const gchar *name)
{
  g_autofree gchar *link = stylize_saved_name_link (name, index);

  return gst_preset_delete_preset (chain->effects->pdata[index], link);
}

gboolean
preset_delete (const Chain *chain, const gchar *name, GError **error)
{
  return change_alone (chain, delete_link, name, error);
}

gboolean
preset_has_home (const gchar *description, const gchar *filter)
{
  g_autofree gchar *first = stylize_link_get_name (description);

  return g_str_equal (first, filter);
}
