/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/window.h"

#include "job/job.h"
#include "tuner/dialog.h"
#include "tuner/snapshot.h"
#include "tuner/view.h"
#include "tuner/widget.h"

static void
on_source_frame (const Frame *frame, gpointer data)
{
  Window *window = data;

  gallery_feed (&window->gallery, frame, window->source.input->has_alpha);
}

static void
on_drawn (Card *card, const Frame *frame, gpointer data)
{
  Window *window = data;
  const gboolean on_white = chain_suits_white (card->chain);

  view_set_picture (window->view, frame->pixbuf);
  output_feed (&window->recording, frame, on_white);
  output_feed (&window->loopback, frame, on_white);
}

static void
on_changed (Card *card, gpointer data)
{
  Window *window = data;
  const Job job = {
    .input = window->source.input, .keyer = card->keyer, .chain = card->chain
  };

  if (card->trouble)
    notice_warn (NOTICE_EFFECT, "%s", card->trouble);
  else
    notice_clear (NOTICE_EFFECT);
  if (!job.input)
    return;

  g_autoptr (Launch) launch = job_describe (&job);
  g_autofree gchar *bytes = launch_to_shell (launch);
  g_autofree gchar *line = g_utf8_make_valid (bytes, -1);

  gtk_entry_set_text (GTK_ENTRY (window->line), line);
}

static void
on_chosen (gpointer data)
{
  Window *window = data;

  panel_refresh (&window->panel);
  on_changed (window->gallery.card, window);
}

static void
on_opened (gpointer data)
{
  Window *window = data;

  gtk_header_bar_set_subtitle (
      GTK_HEADER_BAR (window->header), window->source.name);
  gallery_restart (&window->gallery);
  on_changed (window->gallery.card, window);
}

static void
open_file (Window *window)
{
  g_autofree gchar *path = dialog_choose_input (
      window->widget, "Open a video or a picture", TRUE);

  if (path)
    source_open (&window->source, path);
}

static void
open_camera (Source *source, GObject *item)
{
  source_open_camera (source, g_object_get_data (item, "camera"));
}

/* Anew each time, as cameras come and go. */
static void
list_cameras (GtkWidget *menu, Source *source)
{
  g_autoptr (GPtrArray) cameras = device_list_cameras ();

  widget_remove_children (menu);
  if (!cameras->len)
    gtk_widget_set_sensitive (
        widget_add (menu, gtk_menu_item_new_with_label ("No camera was found")),
        FALSE);
  while (cameras->len) {
    Device *camera = g_ptr_array_steal_index (cameras, 0);
    GtkWidget *item = widget_add_menu_item (
        menu, camera->name, G_CALLBACK (open_camera), source);

    g_object_set_data_full (
        G_OBJECT (item), "camera", camera, (GDestroyNotify) device_free);
  }
  widget_add_menu_item (
      menu, "The sample clip", G_CALLBACK (source_open_sample), source);
}

/* The picture is that of the click, however long the choice of a name takes. */
static void
save_picture (Window *window)
{
  if (!view_get_picture (window->view))
    return;

  const Chain *chain = window->gallery.card->chain;
  g_autoptr (GdkPixbuf) picture = g_object_ref (
      view_get_picture (window->view));
  g_autofree gchar *name = g_strconcat (
      chain_effect_name (chain, 0), ".png", NULL);
  g_autofree gchar *path = dialog_choose_output (
      window->widget, "Save the picture", name);

  if (path)
    snapshot_save (
        picture, chain_suits_white (chain), path, window->source.input->uri);
}

static void
copy_line (Window *window)
{
  gtk_clipboard_set_text (gtk_clipboard_get (GDK_SELECTION_CLIPBOARD),
      gtk_entry_get_text (GTK_ENTRY (window->line)), -1);
}

static GtkWidget *
header_new (Window *window)
{
  GtkHeaderBar *header = g_object_new (GTK_TYPE_HEADER_BAR, "title",
      g_get_application_name (), "show-close-button", TRUE, NULL);
  GtkWidget *menu = gtk_menu_new ();
  GtkWidget *cameras = g_object_new (
      GTK_TYPE_MENU_BUTTON, "label", "Camera…", "popup", menu, NULL);

  g_signal_connect (menu, "show", G_CALLBACK (list_cameras), &window->source);
  output_init (&window->recording, OUTLET_RECORDING);
  output_init (&window->loopback, OUTLET_LOOPBACK);

  gtk_header_bar_pack_start (
      header, widget_button_new ("_Open…", G_CALLBACK (open_file), window));
  gtk_header_bar_pack_start (header, cameras);
  gtk_header_bar_pack_end (header, window->loopback.button);
  gtk_header_bar_pack_end (header, window->recording.button);
  gtk_header_bar_pack_end (header,
      widget_button_new (
          "Save a _picture…", G_CALLBACK (save_picture), window));
  return GTK_WIDGET (header);
}

static GtkWidget *
footer_new (Window *window)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "spacing", 6, "margin", 6, NULL);

  window->line = widget_add (box,
      g_object_new (GTK_TYPE_ENTRY, "editable", FALSE, "hexpand", TRUE, NULL));
  widget_set_name (window->line, "The line");
  widget_add (box,
      widget_button_new ("_Copy the line", G_CALLBACK (copy_line), window));
  return box;
}

static gboolean
on_close (void)
{
  gtk_main_quit ();
  return GDK_EVENT_STOP;
}

gboolean
window_init (Window *window, GError **error)
{
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, NULL);
  GtkWidget *screen = gtk_overlay_new ();
  GtkWidget *notices = notice_bar_new ();

  window->source = (Source){ on_source_frame, on_opened, window };
  window->gallery = (Gallery){ { on_drawn, on_changed, window }, on_chosen };
  if (!gallery_init (&window->gallery, error))
    return FALSE;
  panel_init (&window->panel, &window->gallery);
  panel_refresh (&window->panel);

  /* Notices lie over the picture, so that no control moves when one comes. */
  window->view = widget_add (screen, view_new ());
  widget_set_name (window->view, "The picture");
  g_object_set (window->view, "expand", TRUE, "width-request", 320, NULL);
  gtk_widget_set_valign (notices, GTK_ALIGN_START);
  gtk_overlay_add_overlay (GTK_OVERLAY (screen), notices);

  /* GTK makes their box as tall as the text would be at one letter a line, and
   * its unseen part would take the clicks on what lies below. */
  gtk_overlay_set_overlay_pass_through (GTK_OVERLAY (screen), notices, TRUE);

  gtk_grid_attach (grid, screen, 0, 0, 1, 1);
  gtk_grid_attach (grid, window->panel.widget, 1, 0, 1, 1);
  gtk_grid_attach (grid, window->gallery.widget, 0, 1, 2, 1);
  gtk_grid_attach (grid, footer_new (window), 0, 2, 2, 1);

  window->header = header_new (window);
  window->widget = g_object_new (GTK_TYPE_WINDOW, "default-width", 1240,
      "default-height", 690, "icon-name", "camera-web", "child", grid, NULL);
  gtk_window_set_titlebar (GTK_WINDOW (window->widget), window->header);
  g_signal_connect (
      window->widget, "delete-event", G_CALLBACK (on_close), NULL);
  gtk_widget_show_all (window->widget);
  return TRUE;
}

void
window_clear (Window *window)
{
  source_clear (&window->source);
  output_stop (&window->recording);
  output_stop (&window->loopback);
  gallery_restart (&window->gallery);
}
