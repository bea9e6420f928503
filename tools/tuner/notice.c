/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/notice.h"

#define NEWS_SECONDS 8

static struct {
  GtkWidget *bar, *label;
  guint timeout;
} notices[NOTICE_N_TOPICS];

void
notice_clear (NoticeTopic topic)
{
  g_clear_handle_id (&notices[topic].timeout, g_source_remove);
  gtk_widget_hide (notices[topic].bar);
}

static gboolean
expire (gpointer topic)
{
  notice_clear (GPOINTER_TO_INT (topic));
  return G_SOURCE_REMOVE;
}

void
notice_show (NoticeTopic topic, GtkMessageType type, const gchar *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree gchar *bytes = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  g_autofree gchar *text = g_utf8_make_valid (bytes, -1);

  g_clear_handle_id (&notices[topic].timeout, g_source_remove);
  if (type == GTK_MESSAGE_INFO)
    notices[topic].timeout = g_timeout_add_seconds (
        NEWS_SECONDS, expire, GINT_TO_POINTER (topic));
  gtk_label_set_text (GTK_LABEL (notices[topic].label), text);
  gtk_info_bar_set_message_type (GTK_INFO_BAR (notices[topic].bar), type);
  gtk_widget_show (notices[topic].bar);
}

GtkWidget *
notice_bar_new (void)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  for (gint i = 0; i < NOTICE_N_TOPICS; i++) {
    GtkWidget *bar = notices[i].bar = g_object_new (GTK_TYPE_INFO_BAR,
        "show-close-button", TRUE, "no-show-all", TRUE, NULL);

    notices[i].label = g_object_new (GTK_TYPE_LABEL, "visible", TRUE, "wrap",
        TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "selectable",
        TRUE, NULL);
    gtk_container_add (
        GTK_CONTAINER (gtk_info_bar_get_content_area (GTK_INFO_BAR (bar))),
        notices[i].label);
    g_signal_connect (bar, "response", G_CALLBACK (gtk_widget_hide), NULL);
    gtk_container_add (GTK_CONTAINER (box), bar);
  }
  return box;
}
