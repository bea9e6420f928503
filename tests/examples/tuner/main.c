/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Previews an effect on the camera, or on the file or URI given, with a control
 * for each property and the gst-launch line that does the same. */

#include "tuner/controls.h"

typedef struct {
  const gchar *name, *before;
} Effect;

static const Effect effects[] = {
  { "olkline", "" },
  { "neonize", "" },
  { "sobeledge", "" },
  { "bloom", "" },
  { "celoutline", "alpha method=green ! " },
};

typedef struct {
  gchar *uri; /* NULL for the camera */
  const Effect *effect;
  GstElement *pipeline, *element;
  GtkWidget *preview, *panel, *line, *status;
} Tuner;

static gboolean
show_line (gpointer data)
{
  Tuner *tuner = data;
  g_autoptr (GString) line = g_string_new ("gst-launch-1.0 ");

  if (!tuner->element)
    return G_SOURCE_REMOVE;

  g_string_append (
      line, tuner->uri ? "uridecodebin uri=" : "v4l2src ! decodebin");
  if (tuner->uri)
    controls_append_value (line, tuner->uri);
  g_string_append_printf (line, " ! videoconvert ! %s", tuner->effect->before);
  controls_describe (tuner->element, line);
  g_string_append (line, " ! videoconvert ! autovideosink");
  gtk_entry_set_text (GTK_ENTRY (tuner->line), line->str);
  return G_SOURCE_REMOVE;
}

/* A property can change in any thread. */
static void
on_property_changed (Tuner *tuner)
{
  g_idle_add (show_line, tuner);
}

static gboolean
on_message (GstBus *bus, GstMessage *message, gpointer data)
{
  Tuner *tuner = data;
  g_autoptr (GError) error = NULL;

  if (GST_MESSAGE_TYPE (message) == GST_MESSAGE_EOS)
    gst_element_seek_simple (
        tuner->pipeline, GST_FORMAT_TIME, GST_SEEK_FLAG_FLUSH, 0);
  else if (GST_MESSAGE_TYPE (message) == GST_MESSAGE_WARNING)
    gst_message_parse_warning (message, &error, NULL);
  else if (GST_MESSAGE_TYPE (message) == GST_MESSAGE_ERROR)
    gst_message_parse_error (message, &error, NULL);

  if (error)
    gtk_label_set_text (GTK_LABEL (tuner->status), error->message);
  return G_SOURCE_CONTINUE;
}

static void
stop (Tuner *tuner)
{
  if (!tuner->pipeline)
    return;
  gst_element_set_state (tuner->pipeline, GST_STATE_NULL);
  gst_bus_remove_watch (GST_ELEMENT_BUS (tuner->pipeline));
  gst_clear_object (&tuner->element);
  gst_clear_object (&tuner->pipeline);
}

static void
replace_child (GtkWidget *bin, GtkWidget *child)
{
  gtk_container_foreach (GTK_CONTAINER (bin),
      (GtkCallback) (void (*) (void)) gtk_widget_destroy, NULL);
  gtk_container_add (GTK_CONTAINER (bin), child);
  gtk_widget_show_all (bin);
}

static void
on_effect_chosen (GtkComboBox *choice, Tuner *tuner)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GtkWidget) video = NULL;

  stop (tuner);
  tuner->effect = &effects[gtk_combo_box_get_active (choice)];

  /* A still picture has to keep coming, or no change would show. */
  g_autofree gchar *type = tuner->uri
      ? g_content_type_guess (tuner->uri, NULL, 0, NULL)
      : g_strdup ("");
  g_autofree gchar *source = tuner->uri
      ? g_strdup_printf ("uridecodebin uri=\"%s\"", tuner->uri)
      : g_strdup ("v4l2src ! decodebin");
  g_autofree gchar *description = g_strdup_printf (
      "%s ! videoconvert ! %s ! videoconvert ! %s%s name=effect ! videoconvert "
      "! gtksink name=sink ignore-alpha=false",
      source, g_str_has_prefix (type, "image/") ? "imagefreeze" : "queue",
      tuner->effect->before, tuner->effect->name);

  tuner->pipeline = gst_parse_launch_full (
      description, NULL, GST_PARSE_FLAG_FATAL_ERRORS, &error);
  gtk_label_set_text (GTK_LABEL (tuner->status), error ? error->message : "");
  if (error)
    return;

  g_autoptr (GstElement) sink = gst_bin_get_by_name (
      GST_BIN (tuner->pipeline), "sink");

  tuner->element = gst_bin_get_by_name (GST_BIN (tuner->pipeline), "effect");
  g_object_get (sink, "widget", &video, NULL);
  replace_child (tuner->preview, video);
  replace_child (tuner->panel, controls_new (tuner->element));
  g_signal_connect_swapped (
      tuner->element, "notify", G_CALLBACK (on_property_changed), tuner);
  show_line (tuner);

  gst_bus_add_watch (GST_ELEMENT_BUS (tuner->pipeline), on_message, tuner);
  gst_element_set_state (tuner->pipeline, GST_STATE_PLAYING);
}

static void
copy_line (Tuner *tuner)
{
  gtk_clipboard_set_text (gtk_clipboard_get (GDK_SELECTION_CLIPBOARD),
      gtk_entry_get_text (GTK_ENTRY (tuner->line)), -1);
}

static void
build_window (Tuner *tuner)
{
  GtkWidget *window = g_object_new (GTK_TYPE_WINDOW, "title",
      "gst-stylize tuner", "default-width", 1100, "default-height", 640,
      "border-width", 6, NULL);
  GtkGrid *grid = g_object_new (
      GTK_TYPE_GRID, "row-spacing", 6, "column-spacing", 6, NULL);
  GtkWidget *choice = gtk_combo_box_text_new ();
  GtkWidget *copy = gtk_button_new_with_mnemonic ("_Copy the line");

  tuner->preview = g_object_new (GTK_TYPE_FRAME, "expand", TRUE, NULL);
  tuner->panel = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "width-request", 380,
      "hexpand", FALSE, "vexpand", TRUE, "hscrollbar-policy", GTK_POLICY_NEVER,
      NULL);
  tuner->line = g_object_new (GTK_TYPE_ENTRY, "editable", FALSE, NULL);
  tuner->status = g_object_new (
      GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, NULL);

  gtk_grid_attach (grid, choice, 1, 0, 1, 1);
  gtk_grid_attach (grid, tuner->panel, 1, 1, 1, 1);
  gtk_grid_attach (grid, copy, 1, 2, 1, 1);
  gtk_grid_attach (grid, tuner->preview, 0, 0, 1, 2);
  gtk_grid_attach (grid, tuner->line, 0, 2, 1, 1);
  gtk_grid_attach (grid, tuner->status, 0, 3, 2, 1);
  gtk_container_add (GTK_CONTAINER (window), GTK_WIDGET (grid));

  for (gsize i = 0; i < G_N_ELEMENTS (effects); i++)
    gtk_combo_box_text_append_text (
        GTK_COMBO_BOX_TEXT (choice), effects[i].name);
  g_signal_connect (choice, "changed", G_CALLBACK (on_effect_chosen), tuner);
  g_signal_connect_swapped (copy, "clicked", G_CALLBACK (copy_line), tuner);
  g_signal_connect_swapped (window, "destroy", G_CALLBACK (stop), tuner);
  g_signal_connect (window, "destroy", gtk_main_quit, NULL);

  gtk_widget_show_all (window);
  gtk_combo_box_set_active (GTK_COMBO_BOX (choice), 0);
}

int
main (int argc, char **argv)
{
  Tuner tuner = { 0 };

  gst_init (&argc, &argv);
  gtk_init (&argc, &argv);
  if (argc > 1)
    tuner.uri = gst_uri_is_valid (argv[1])
        ? g_strdup (argv[1])
        : gst_filename_to_uri (argv[1], NULL);

  build_window (&tuner);
  gtk_main ();
  g_free (tuner.uri);
  return 0;
}
