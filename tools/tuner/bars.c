/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/bars.h"

#include "tuner/dialog.h"
#include "tuner/settings.h"
#include "tuner/snapshot.h"
#include "tuner/view.h"
#include "tuner/widget.h"

static void
open_file (Window *window)
{
  g_autofree gchar *path = dialog_choose_input (
      window->widget, "Open a video or a picture", TRUE);

  if (path)
    source_open (&window->source, path);
}

static void
open_camera (Window *window, GObject *item)
{
  const Device *camera = g_object_get_data (item, "camera");

  settings_set (SETTINGS_GENERAL, "camera", camera->name);
  settings_set (SETTINGS_GENERAL, "camera-device", camera->path);
  source_open_camera (&window->source, camera);
}

/* Anew each time, as cameras come and go. The tuner's own output is not one. */
static void
list_cameras (GtkWidget *menu, Window *window)
{
  g_autoptr (GPtrArray) cameras = device_list_cameras ();
  const Outlet *outlet = window->camera.outlet;

  widget_remove_children (menu);
  if (!cameras->len)
    gtk_widget_set_sensitive (
        widget_add (menu, gtk_menu_item_new_with_label ("No camera was found")),
        FALSE);
  while (cameras->len) {
    Device *camera = g_ptr_array_steal_index (cameras, 0);
    GtkWidget *item = widget_add_menu_item (
        menu, camera->name, G_CALLBACK (open_camera), window);

    gtk_widget_set_sensitive (item,
        !outlet || !outlet->path || g_strcmp0 (outlet->path, camera->path));
    g_object_set_data_full (
        G_OBJECT (item), "camera", camera, (GDestroyNotify) device_free);
  }
  widget_add_menu_item (menu, "The sample clip",
      G_CALLBACK (source_open_sample), &window->source);
}

/* The picture is that of the click, however long the choice of a name takes. */
static void
save_picture (Window *window)
{
  g_autoptr (GdkPixbuf) picture = view_copy_picture (
      window->screen.after, G_MAXINT, G_MAXINT);

  if (!picture)
    return;

  const gboolean on_white = stage_is_on_white (window->studio.stage);
  g_autofree gchar *name = chain_name_file (
      window->gallery.card->chain, ".png");
  g_autofree gchar *path = dialog_choose_output (
      window->widget, "Save the picture", name);

  if (path)
    snapshot_save (picture, on_white, path, window->source.input->uri);
}

GtkWidget *
bars_make_header (Window *window)
{
  GtkHeaderBar *header = g_object_new (GTK_TYPE_HEADER_BAR, "title",
      g_get_application_name (), "show-close-button", TRUE, NULL);
  GtkWidget *menu = gtk_menu_new ();
  GtkWidget *cameras = g_object_new (
      GTK_TYPE_MENU_BUTTON, "label", "Camera…", "popup", menu, NULL);

  g_signal_connect (menu, "show", G_CALLBACK (list_cameras), window);
  gtk_header_bar_pack_start (
      header, widget_button_new ("_Open…", G_CALLBACK (open_file), window));
  gtk_header_bar_pack_start (header, cameras);
  gtk_header_bar_pack_end (header, window->obs.branch.button);
  gtk_header_bar_pack_end (header, window->camera.branch.button);
  gtk_header_bar_pack_end (header, window->recording.branch.button);
  gtk_header_bar_pack_end (header,
      widget_button_new (
          "Save a _picture…", G_CALLBACK (save_picture), window));
  return GTK_WIDGET (header);
}

static void
set_mirror (Window *window, GtkToggleButton *check)
{
  studio_set_mirror (&window->studio, gtk_toggle_button_get_active (check));
  window_write_line (window);
}

static void
set_preview (Window *window, GtkToggleButton *check)
{
  screen_hide (&window->screen, !gtk_toggle_button_get_active (check));
}

static void
set_microphone (Window *window, GtkToggleButton *check)
{
  window->recording.wants_sound = gtk_toggle_button_get_active (check);
}

static void
set_looks (Window *window, GtkToggleButton *check)
{
  gallery_show_looks (&window->gallery, gtk_toggle_button_get_active (check));
}

static const struct {
  const gchar *key, *label, *tip;
  gboolean is_on;
  void (*set) (Window *window, GtkToggleButton *check);
} checks[] = {
  { "mirror", "Mirror",
      "Flip the picture left to right, in the outputs too (M)", FALSE,
      set_mirror },
  { "preview", "Preview", "Turn it off to save CPU time. The outputs go on.",
      TRUE, set_preview },
  { "microphone", "Microphone",
      "Record the microphone's sound in the next recording", TRUE,
      set_microphone },
  { "looks", "All looks", "Show every look of every filter, after the styles",
      FALSE, set_looks },
};

static void
show_before (GtkWidget *button, GtkStateFlags earlier, Screen *screen)
{
  screen_show_before (
      screen, gtk_widget_get_state_flags (button) & GTK_STATE_FLAG_ACTIVE);
}

static void
fill_screen (Window *window)
{
  window_set_clean (window, TRUE);
}

static void
copy_line (Window *window)
{
  gtk_clipboard_set_text (gtk_clipboard_get (GDK_SELECTION_CLIPBOARD),
      gtk_entry_get_text (GTK_ENTRY (window->line)), -1);
}

GtkWidget *
bars_make_footer (Window *window)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "spacing", 6, "margin", 6, NULL);
  GtkWidget *before = gtk_button_new_with_label ("Before");

  for (gsize i = 0; i < G_N_ELEMENTS (checks); i++) {
    GtkWidget *check = widget_add (box,
        g_object_new (GTK_TYPE_CHECK_BUTTON, "label", checks[i].label,
            "tooltip-text", checks[i].tip, "active", checks[i].is_on, NULL));

    if (checks[i].set == set_mirror)
      window->mirror = check;
    settings_bind (checks[i].key, check);
    checks[i].set (window, GTK_TOGGLE_BUTTON (check));
    g_signal_connect_swapped (
        check, "toggled", G_CALLBACK (checks[i].set), window);
  }

  gtk_widget_set_tooltip_text (widget_add (box, before),
      "Hold to see the picture without its style (B). The outputs keep it.");
  g_signal_connect (
      before, "state-flags-changed", G_CALLBACK (show_before), &window->screen);
  gtk_widget_set_tooltip_text (
      widget_add (box,
          widget_button_new ("_Full screen", G_CALLBACK (fill_screen), window)),
      "Show the picture alone (F11). Esc comes back.");

  window->line = widget_add (box,
      g_object_new (GTK_TYPE_ENTRY, "editable", FALSE, "hexpand", TRUE, NULL));
  widget_set_name (window->line, "The line");
  widget_add (box,
      widget_button_new ("_Copy the line", G_CALLBACK (copy_line), window));
  return box;
}
