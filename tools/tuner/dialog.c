/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/dialog.h"

static GtkWindow *
get_window (GtkWidget *widget)
{
  return GTK_WINDOW (gtk_widget_get_toplevel (widget));
}

static gchar *
run_chooser (GtkFileChooserNative *chooser)
{
  if (gtk_native_dialog_run (GTK_NATIVE_DIALOG (chooser)) !=
      GTK_RESPONSE_ACCEPT)
    return NULL;
  return gtk_file_chooser_get_filename (GTK_FILE_CHOOSER (chooser));
}

gchar *
dialog_choose_input (
    GtkWidget *parent, const gchar *title, gboolean takes_video)
{
  g_autoptr (GtkFileChooserNative) chooser = gtk_file_chooser_native_new (
      title, get_window (parent), GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);

  if (!takes_video) {
    GtkFileFilter *pictures = gtk_file_filter_new ();

    gtk_file_filter_add_pixbuf_formats (pictures);
    gtk_file_chooser_set_filter (GTK_FILE_CHOOSER (chooser), pictures);
  }
  return run_chooser (chooser);
}

gchar *
dialog_choose_output (
    GtkWidget *parent, const gchar *title, const gchar *suggestion)
{
  g_autoptr (GtkFileChooserNative) chooser = gtk_file_chooser_native_new (
      title, get_window (parent), GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);

  gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (chooser), suggestion);
  gtk_file_chooser_set_do_overwrite_confirmation (
      GTK_FILE_CHOOSER (chooser), TRUE);
  return run_chooser (chooser);
}

static GtkDialog *
question_new (GtkWidget *parent, const gchar *text, const gchar *verb)
{
  GtkDialog *dialog = GTK_DIALOG (gtk_message_dialog_new (get_window (parent),
      GTK_DIALOG_MODAL, GTK_MESSAGE_QUESTION, GTK_BUTTONS_CANCEL, "%s", text));

  gtk_dialog_add_button (dialog, verb, GTK_RESPONSE_ACCEPT);
  return dialog;
}

gchar *
dialog_ask_name (GtkWidget *parent, const gchar *title, const gchar *suggestion)
{
  GtkDialog *dialog = question_new (parent, title, "Save");
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "text", suggestion,
      "activates-default", TRUE, "visible", TRUE, NULL);
  gchar *name = NULL;

  gtk_container_add (GTK_CONTAINER (gtk_message_dialog_get_message_area (
                         GTK_MESSAGE_DIALOG (dialog))),
      entry);
  gtk_dialog_set_default_response (dialog, GTK_RESPONSE_ACCEPT);
  gtk_widget_grab_focus (entry);
  if (gtk_dialog_run (dialog) == GTK_RESPONSE_ACCEPT)
    name = g_strstrip (g_strdup (gtk_entry_get_text (GTK_ENTRY (entry))));
  gtk_widget_destroy (GTK_WIDGET (dialog));
  return name;
}

gboolean
dialog_confirm (GtkWidget *parent, const gchar *verb, const gchar *name)
{
  g_autofree gchar *text = g_strdup_printf ("%s “%s”?", verb, name);
  GtkDialog *dialog = question_new (parent, text, verb);
  const gboolean is_confirmed = gtk_dialog_run (dialog) == GTK_RESPONSE_ACCEPT;

  gtk_widget_destroy (GTK_WIDGET (dialog));
  return is_confirmed;
}
