/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/screen.h"

#include "tuner/view.h"
#include "tuner/widget.h"

static void
choose_child (Screen *screen)
{
  gtk_stack_set_visible_child (GTK_STACK (screen->stack),
      screen->shows_before                         ? screen->before
          : screen->is_hidden && !screen->is_clean ? screen->blank
                                                   : screen->after);
}

void
screen_show_before (Screen *screen, gboolean shows_before)
{
  screen->shows_before = shows_before;
  choose_child (screen);
}

void
screen_hide (Screen *screen, gboolean is_hidden)
{
  screen->is_hidden = is_hidden;
  choose_child (screen);
}

void
screen_set_clean (Screen *screen, gboolean is_clean)
{
  screen->is_clean = is_clean;
  view_set_clean (screen->before, is_clean);
  view_set_clean (screen->after, is_clean);
  gtk_widget_set_visible (screen->notices, !is_clean);
  choose_child (screen);
}

void
screen_init (Screen *screen, GtkWidget *notices, Studio *studio)
{
  screen->widget = gtk_overlay_new ();
  screen->stack = widget_add (screen->widget,
      g_object_new (
          GTK_TYPE_STACK, "expand", TRUE, "width-request", 320, NULL));
  screen->after = widget_add (screen->stack, view_new ());
  screen->before = widget_add (screen->stack, view_new ());
  screen->blank = widget_add (
      screen->stack, gtk_label_new ("The preview is off. The outputs go on."));
  widget_set_name (screen->stack, "The picture");
  view_attach (screen->before, pipeline_get (studio->pipeline, STUDIO_BEFORE));
  view_attach (screen->after, pipeline_get (studio->pipeline, STUDIO_AFTER));

  screen->notices = notices;
  gtk_widget_set_valign (notices, GTK_ALIGN_START);
  gtk_overlay_add_overlay (GTK_OVERLAY (screen->widget), notices);

  /* GTK makes their box as tall as the text would be at one letter a line, and
   * its unseen part would take the clicks on what lies below. */
  gtk_overlay_set_overlay_pass_through (
      GTK_OVERLAY (screen->widget), notices, TRUE);
}
