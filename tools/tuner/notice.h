/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The bar of messages. Each topic has at most one, until it is mended. */

#pragma once

#include <gtk/gtk.h>

typedef enum {
  NOTICE_INPUT,
  NOTICE_EFFECT,
  NOTICE_RECORDING,
  NOTICE_SENDING,
  NOTICE_SAVING,
  NOTICE_N_TOPICS
} NoticeTopic;

/* The program has one. */
GtkWidget *notice_bar_new (void);

void notice_warn (NoticeTopic topic, const gchar *format, ...)
    G_GNUC_PRINTF (2, 3);
void notice_inform (NoticeTopic topic, const gchar *format, ...)
    G_GNUC_PRINTF (2, 3);
void notice_clear (NoticeTopic topic);
