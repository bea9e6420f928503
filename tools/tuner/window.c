/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/window.h"

#include "job/job.h"
#include "syntax/styles.h"
#include "tuner/bars.h"
#include "tuner/keys.h"
#include "tuner/settings.h"

void
window_write_line (Window *window)
{
  if (!window->source.input)
    return;

  const Chain *chain = window->gallery.card->chain;
  const Job job = { window->source.input,
    gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (window->mirror))
        ? INPUT_MIRRORED
        : 0,
    .keyer = thumbnails_get_keyer (&window->thumbnails, chain),
    .chain = chain };
  g_autoptr (Launch) launch = job_describe (&job);
  g_autofree gchar *bytes = launch_to_shell (launch);
  g_autofree gchar *line = g_utf8_make_valid (bytes, -1);

  gtk_entry_set_text (GTK_ENTRY (window->line), line);
}

/* With no `effect`, it fades to the chosen card. */
static void
draw_card (Window *window, GstElement *effect, const gchar *property)
{
  const Chain *chain = window->gallery.card->chain;
  const gchar *keyer = thumbnails_get_keyer (&window->thumbnails, chain);
  Stage *stage = window->studio.stage;

  g_clear_error (&window->refusal);
  if (effect ? stage_adjust (
                   stage, chain, keyer, effect, property, &window->refusal)
             : stage_show (stage, chain, keyer, &window->refusal))
    notice_clear (NOTICE_EFFECT);
  else
    notice_warn (NOTICE_EFFECT, "%s", window->refusal->message);
  window_write_line (window);
}

static void
on_card_changed (
    Card *card, GstElement *effect, const gchar *property, gpointer data)
{
  Window *window = data;

  if (!effect)
    panel_refresh (&window->panel);
  draw_card (window, effect, property);
}

/* Only a keyer depends on the input, so other styles go on undisturbed. */
static void
follow_input (gpointer data)
{
  Window *window = data;

  if (chain_needs_key (window->gallery.card->chain))
    draw_card (window, NULL, NULL);
  window_write_line (window);
}

static void
on_opened (gpointer data)
{
  Window *window = data;

  gtk_header_bar_set_subtitle (
      GTK_HEADER_BAR (window->header), window->source.name);
  thumbnails_restart (&window->thumbnails);
  follow_input (window);
}

static void
on_trouble (
    GstObject *culprit, const GError *error, gboolean is_fatal, gpointer data)
{
  Window *window = data;

  /* An input or a branch that has been closed may still have had its say. */
  if (!gst_object_has_as_ancestor (
          culprit, GST_OBJECT (window->studio.pipeline)))
    return;
  stage_read_back (
      window->studio.stage, window->gallery.card->chain, "paper-location");
  notice_warn (NOTICE_EFFECT, "%s", error->message);
}

static gboolean
switch_style (const gchar *style, gpointer data, GError **error)
{
  Window *window = data;

  if (!gallery_choose_style (&window->gallery, style, error))
    return FALSE;
  if (window->refusal)
    g_propagate_error (error, g_error_copy (window->refusal));
  return !window->refusal;
}

void
window_set_clean (Window *window, gboolean is_clean)
{
  GtkWidget *controls[] = { window->header, window->footer,
    window->panel.widget, window->gallery.widget };

  for (gsize i = 0; i < G_N_ELEMENTS (controls); i++)
    gtk_widget_set_visible (controls[i], !is_clean);
  screen_set_clean (&window->screen, is_clean);
  (is_clean ? gtk_window_fullscreen : gtk_window_unfullscreen) (
      GTK_WINDOW (window->widget));
}

static gboolean
on_close (void)
{
  gtk_main_quit ();
  return GDK_EVENT_STOP;
}

static void
lay_out (Window *window)
{
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, NULL);

  window->header = bars_make_header (window);
  window->footer = bars_make_footer (window);
  gtk_grid_attach (grid, window->screen.widget, 0, 0, 1, 1);
  gtk_grid_attach (grid, window->panel.widget, 1, 0, 1, 1);
  gtk_grid_attach (grid, window->gallery.widget, 0, 1, 2, 1);
  gtk_grid_attach (grid, window->footer, 0, 2, 2, 1);

  window->widget = g_object_new (GTK_TYPE_WINDOW, "default-width", 1260,
      "default-height", 690, "icon-name", "camera-web", "child", grid, NULL);
  gtk_window_set_titlebar (GTK_WINDOW (window->widget), window->header);
  g_signal_connect (
      window->widget, "delete-event", G_CALLBACK (on_close), NULL);
  keys_connect (window);
  gtk_widget_show_all (window->widget);
}

gboolean
window_init (Window *window, const gchar *device, GError **error)
{
  GtkWidget *notices = notice_bar_new ();

  window->watch = (Watch){ on_trouble, .data = window };
  window->remote = (Remote){ switch_style, window };
  window->source = (Source){ on_opened, window };
  window->gallery = (Gallery){ on_card_changed, window };
  settings_load ();
  if (!studio_init (&window->studio, &window->watch, error) ||
      !gallery_init (&window->gallery, error))
    return FALSE;

  source_init (&window->source, &window->studio);
  screen_init (&window->screen, notices, &window->studio);
  panel_init (&window->panel, &window->gallery);
  recording_init (&window->recording, &window->studio);
  sending_init (&window->camera, &window->studio, &window->source, device);
  sending_init (&window->obs, &window->studio, &window->source, NULL);
  window->thumbnails = (Thumbnails){ &window->gallery, &window->source,
    &window->screen, follow_input, window };
  lay_out (window);

  g_autofree gchar *style = settings_get (SETTINGS_GENERAL, "style");

  if (!style || !gallery_choose_style (&window->gallery, style, NULL))
    gallery_choose_style (&window->gallery, STYLIZE_DEFAULT_STYLE, NULL);
  thumbnails_start (&window->thumbnails);
  remote_listen (&window->remote);
  return TRUE;
}

void
window_clear (Window *window)
{
  Branch *branches[] = { &window->recording.branch, &window->camera.branch,
    &window->obs.branch };

  remote_stop (&window->remote);
  settings_flush ();
  for (gsize i = 0; i < G_N_ELEMENTS (branches); i++)
    gtk_toggle_button_set_active (
        GTK_TOGGLE_BUTTON (branches[i]->button), FALSE);
  thumbnails_stop (&window->thumbnails);
  source_clear (&window->source);
  studio_clear (&window->studio);
}
