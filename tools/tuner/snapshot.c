/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/snapshot.h"

#include "chain/error.h"
#include "output/draft.h"
#include "tuner/notice.h"

static gboolean
write_jpeg (
    GdkPixbuf *picture, gboolean on_white, const gchar *path, GError **error)
{
  const guint32 color = on_white ? 0xffffff : 0;
  g_autoptr (GdkPixbuf) opaque = gdk_pixbuf_composite_color_simple (picture,
      gdk_pixbuf_get_width (picture), gdk_pixbuf_get_height (picture),
      GDK_INTERP_NEAREST, 0xff, 1, color, color);

  return gdk_pixbuf_save (opaque, path, "jpeg", error, "quality", "92", NULL);
}

static gboolean
write_picture (
    GdkPixbuf *picture, gboolean on_white, const Draft *draft, GError **error)
{
  g_autofree gchar *name = g_ascii_strdown (draft->path, -1);

  if (g_str_has_suffix (name, ".png"))
    return gdk_pixbuf_save (picture, draft->temporary, "png", error, NULL);
  if (g_str_has_suffix (name, ".jpg") || g_str_has_suffix (name, ".jpeg"))
    return write_jpeg (picture, on_white, draft->temporary, error);
  return fail (error, "cannot write %s: use .png or .jpg", draft->path);
}

void
snapshot_save (GdkPixbuf *picture, gboolean on_white, const gchar *path,
    const gchar *input_uri)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (Draft) draft = draft_new (path, &error);

  if (!draft || !write_picture (picture, on_white, draft, &error) ||
      !draft_commit (
          draft, draft_replaces (draft, input_uri) ? "original" : NULL, &error))
    notice_warn (NOTICE_SAVING, "%s", error->message);
  else if (draft->spared)
    notice_inform (NOTICE_SAVING, "Wrote %s, and kept the original as %s", path,
        draft->spared);
  else
    notice_inform (NOTICE_SAVING, "Wrote %s", path);
}
