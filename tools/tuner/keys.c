/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/keys.h"

static gunichar
get_letter (const GdkEventKey *event)
{
  return gdk_keyval_to_unicode (gdk_keyval_to_lower (event->keyval));
}

static gboolean
is_typing (const Window *window)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (window->widget));

  return GTK_IS_EDITABLE (focus) && gtk_widget_get_mapped (focus) &&
      gtk_editable_get_editable (GTK_EDITABLE (focus));
}

static gboolean
on_press (GtkWindow *widget, const GdkEventKey *event, Window *window)
{
  const gunichar letter = get_letter (event);

  if (event->state & (GDK_CONTROL_MASK | GDK_MOD1_MASK))
    return GDK_EVENT_PROPAGATE;

  if (event->keyval == GDK_KEY_Escape) {
    gtk_window_set_focus (widget, NULL);
    window_set_clean (window, FALSE);
  } else if (event->keyval == GDK_KEY_F11) {
    window_set_clean (window, !window->screen.is_clean);
  } else if (is_typing (window)) {
    return GDK_EVENT_PROPAGATE;
  } else if (letter == 'b') {
    screen_show_before (&window->screen, TRUE);
  } else if (letter == 'm') {
    gtk_button_clicked (GTK_BUTTON (window->mirror));
  } else {
    return g_unichar_isdigit (letter) &&
        gallery_choose_number (
            &window->gallery, g_unichar_digit_value (letter));
  }
  return GDK_EVENT_STOP;
}

/* A window that loses the focus never hears that the key was released. */
static gboolean
on_release (GtkWindow *widget, const GdkEvent *event, Window *window)
{
  if (event->type == GDK_FOCUS_CHANGE || get_letter (&event->key) == 'b')
    screen_show_before (&window->screen, FALSE);
  return GDK_EVENT_PROPAGATE;
}

void
keys_connect (Window *window)
{
  g_object_connect (window->widget, "signal::key-press-event", on_press, window,
      "signal::key-release-event", on_release, window,
      "signal::focus-out-event", on_release, window, NULL);
}
