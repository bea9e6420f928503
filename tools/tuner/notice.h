/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The bar of messages. Each topic has at most one, until it is mended. */

#pragma once

#include <gtk/gtk.h>

typedef enum {
  NOTICE_INPUT,
  NOTICE_EFFECT,
  NOTICE_RECORDING,
  NOTICE_CAMERA,
  NOTICE_OBS,
  NOTICE_SAVING,
  NOTICE_SETTINGS,
  NOTICE_N_TOPICS
} NoticeTopic;

/* The program has one. */
GtkWidget *notice_bar_new (void);

/* Information goes by itself after a while. */
#define notice_warn(topic, ...) \
  notice_show (topic, GTK_MESSAGE_WARNING, __VA_ARGS__)
#define notice_inform(topic, ...) \
  notice_show (topic, GTK_MESSAGE_INFO, __VA_ARGS__)

void notice_show (NoticeTopic topic, GtkMessageType type, const gchar *format,
    ...) G_GNUC_PRINTF (3, 4);
void notice_clear (NoticeTopic topic);
