/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/gststylizepaperloader.h"

#include "frame/log.h"

static void
replace_string (gchar **string, const gchar *text)
{
  g_free (*string);
  *string = g_strdup (text);
}

void
gst_stylize_paper_loader_request (
    GstStylizePaperLoader *self, const gchar *location)
{
  replace_string (&self->location, location);
  self->is_pending = TRUE;
  if (self->thread)
    g_thread_pool_push (self->thread, self, NULL);
}

/* Already fitted to the video if there is one, so that no frame has to wait. */
static GstStylizePaper *
load (GstStylizePaperLoader *self, const gchar *location, GError **error)
{
  g_autoptr (GstStylizePaper) paper = gst_stylize_paper_load (location, error);

  GST_OBJECT_LOCK (self->element);
  const GstVideoInfo info = self->info;
  GST_OBJECT_UNLOCK (self->element);

  if (paper && info.finfo)
    return gst_stylize_paper_fit (paper, &info, error);
  return g_steal_pointer (&paper);
}

/* Serves the latest request, unless that is done and `again` is FALSE. */
static gboolean
serve (GstStylizePaperLoader *self, gboolean again, GError **error)
{
  GST_OBJECT_LOCK (self->element);
  g_autofree gchar *location = g_strdup (self->location);
  const gboolean is_due = self->is_pending || again;

  self->is_pending = FALSE;
  GST_OBJECT_UNLOCK (self->element);

  if (!is_due)
    return TRUE;

  const gboolean wants_paper = location && *location;
  GstStylizePaper *paper = wants_paper ? load (self, location, error) : NULL;

  if (wants_paper && !paper)
    return FALSE;

  STYLIZE_DEBUG (
      self->element, "loaded the paper: %s", wants_paper ? location : "none");
  GST_OBJECT_LOCK (self->element);
  GstStylizePaper *previous = self->paper;

  self->paper = paper;
  replace_string (&self->loaded_location, location);
  GST_OBJECT_UNLOCK (self->element);

  g_clear_pointer (&previous, gst_stylize_paper_unref);
  return TRUE;
}

static void
serve_in_background (gpointer task, gpointer user_data)
{
  GstStylizePaperLoader *self = task;
  g_autoptr (GError) error = NULL;

  if (serve (self, FALSE, &error))
    return;

  GST_OBJECT_LOCK (self->element);
  if (!self->is_pending)
    replace_string (&self->location, self->loaded_location);
  GST_OBJECT_UNLOCK (self->element);

  g_object_notify (G_OBJECT (self->element), "paper-location");
  GST_ELEMENT_WARNING (self->element, RESOURCE, READ, ("%s", error->message),
      ("paper-location keeps its previous value"));
}

gboolean
gst_stylize_paper_loader_start (GstStylizePaperLoader *self)
{
  g_autoptr (GError) error = NULL;

  if (!serve (self, TRUE, &error)) {
    GST_ELEMENT_ERROR (
        self->element, RESOURCE, READ, ("%s", error->message), (NULL));
    return FALSE;
  }

  GST_OBJECT_LOCK (self->element);
  self->thread = g_thread_pool_new (serve_in_background, NULL, 1, FALSE, NULL);
  if (self->is_pending)
    g_thread_pool_push (self->thread, self, NULL);
  GST_OBJECT_UNLOCK (self->element);
  return TRUE;
}

void
gst_stylize_paper_loader_stop (GstStylizePaperLoader *self)
{
  GST_OBJECT_LOCK (self->element);
  GThreadPool *thread = g_steal_pointer (&self->thread);
  GST_OBJECT_UNLOCK (self->element);

  if (thread)
    g_thread_pool_free (thread, TRUE, TRUE);

  GST_OBJECT_LOCK (self->element);
  g_clear_pointer (&self->paper, gst_stylize_paper_unref);
  self->info = (GstVideoInfo){ NULL };
  GST_OBJECT_UNLOCK (self->element);
  g_clear_pointer (&self->frame_paper, gst_stylize_paper_unref);
}

void
gst_stylize_paper_loader_clear (GstStylizePaperLoader *self)
{
  g_free (self->location);
  g_free (self->loaded_location);
}

gboolean
gst_stylize_paper_loader_has_file (GstStylizePaperLoader *self)
{
  GST_OBJECT_LOCK (self->element);
  const gboolean has_file = self->location && *self->location;
  GST_OBJECT_UNLOCK (self->element);

  return has_file;
}

gboolean
gst_stylize_paper_loader_configure (
    GstStylizePaperLoader *self, const GstVideoInfo *info, GError **error)
{
  const StylizeSheet *sheet;

  GST_OBJECT_LOCK (self->element);
  self->info = *info;
  GST_OBJECT_UNLOCK (self->element);
  return gst_stylize_paper_loader_get_sheet (self, info, &sheet, error);
}

gboolean
gst_stylize_paper_loader_get_sheet (GstStylizePaperLoader *self,
    const GstVideoInfo *info, const StylizeSheet **sheet, GError **error)
{
  GST_OBJECT_LOCK (self->element);
  g_autoptr (GstStylizePaper) paper = self->paper
      ? gst_stylize_paper_ref (self->paper)
      : NULL;
  GST_OBJECT_UNLOCK (self->element);

  g_clear_pointer (&self->frame_paper, gst_stylize_paper_unref);
  self->frame_paper = paper ? gst_stylize_paper_fit (paper, info, error) : NULL;
  *sheet = self->frame_paper ? &self->frame_paper->sheet : NULL;
  if (!self->frame_paper)
    return paper == NULL;

  /* Keep a new fit, unless the thread has brought another paper meanwhile. */
  GST_OBJECT_LOCK (self->element);
  if (self->paper == paper) {
    gst_stylize_paper_unref (self->paper);
    self->paper = gst_stylize_paper_ref (self->frame_paper);
  }
  GST_OBJECT_UNLOCK (self->element);
  return TRUE;
}
