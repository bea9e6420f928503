/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/gallery.h"

#include "syntax/saved.h"
#include "syntax/styles.h"
#include "tuner/notice.h"
#include "tuner/preset.h"
#include "tuner/settings.h"
#include "tuner/thumbnails.h"
#include "tuner/widget.h"

static const struct {
  const gchar *title, *description;
} pairs[] = {
  { "neon portrait", "neonize look=portrait ! bloom look=neon" },
  { "neon with glow", "neonize look=webcam ! bloom look=neon" },
};

static GtkWidget *
get_button (const Card *card)
{
  return gtk_widget_get_ancestor (card->view, GTK_TYPE_RADIO_BUTTON);
}

GList *
gallery_list_cards (const Gallery *gallery)
{
  GList *cards = gtk_container_get_children (GTK_CONTAINER (gallery->row));

  for (GList *item = cards; item; item = item->next)
    item->data = g_object_get_data (item->data, "card");
  return cards;
}

static Card *
find_card (const Gallery *gallery, const gchar *title)
{
  g_autoptr (GList) cards = gallery_list_cards (gallery);

  for (const GList *item = cards; item; item = item->next) {
    if (!g_strcmp0 (((Card *) item->data)->title, title))
      return item->data;
  }
  return NULL;
}

static void
on_changed (
    Card *card, GstElement *effect, const gchar *property, gpointer data)
{
  Gallery *gallery = data;
  g_autofree gchar *now = chain_describe (card->chain);

  if (card->kind != CARD_GUEST)
    settings_set (SETTINGS_TUNED, card->title,
        g_str_equal (now, card->origin) ? NULL : now);
  if (card == gallery->card)
    gallery->changed (card, effect, property, gallery->data);
}

/* The chosen look shows even while the others do not. */
static void
show_buttons (Gallery *gallery)
{
  g_autoptr (GList) cards = gallery_list_cards (gallery);

  for (const GList *item = cards; item; item = item->next) {
    const Card *card = item->data;

    gtk_widget_set_visible (get_button (card),
        card->kind != CARD_LOOK || gallery->shows_looks ||
            card == gallery->card);
  }
}

void
gallery_show_looks (Gallery *gallery, gboolean are_shown)
{
  gallery->shows_looks = are_shown;
  show_buttons (gallery);
}

static gboolean
scroll_to_chosen (gpointer data)
{
  const Gallery *gallery = data;
  GtkAllocation box;

  gtk_widget_get_allocation (get_button (gallery->card), &box);
  gtk_adjustment_clamp_page (
      gtk_container_get_focus_hadjustment (GTK_CONTAINER (gallery->row)), box.x,
      box.x + box.width);
  return G_SOURCE_REMOVE;
}

static void
on_toggled (GtkToggleButton *button, Gallery *gallery)
{
  if (!gtk_toggle_button_get_active (button))
    return;
  gallery->card = g_object_get_data (G_OBJECT (button), "card");
  settings_set (SETTINGS_GENERAL, "style", gallery->card->title);
  show_buttons (gallery);
  gallery->changed (gallery->card, NULL, NULL, gallery->data);

  /* By then a new button has its place. */
  g_timeout_add (100, scroll_to_chosen, gallery);
}

static void
choose (const Card *card)
{
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (get_button (card)), TRUE);
}

static void
add_button (Gallery *gallery, Card *card)
{
  g_autoptr (GList) others = gallery_list_cards (gallery);
  gint place = 0;

  for (const GList *item = others; item; item = item->next)
    place += ((Card *) item->data)->kind <= card->kind;

  g_autofree gchar *title = g_utf8_make_valid (card->title, -1);
  g_autofree gchar *tip = g_utf8_make_valid (card->origin, -1);
  g_autofree gchar *markup = card->kind == CARD_STYLE && place < 10
      ? g_markup_printf_escaped ("<b>%d</b>  %s", place, title)
      : g_markup_escape_text (title, -1);
  GtkWidget *button = g_object_new (GTK_TYPE_RADIO_BUTTON, "group",
      gallery->group, "draw-indicator", FALSE, "relief", GTK_RELIEF_NONE,
      "tooltip-text", tip, NULL);
  GtkWidget *box = widget_add (
      button, gtk_box_new (GTK_ORIENTATION_VERTICAL, 2));

  gtk_widget_set_size_request (card->view, THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT);
  widget_add (box, card->view);
  widget_add (box,
      g_object_new (GTK_TYPE_LABEL, "label", markup, "use-markup", TRUE,
          "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 1, NULL));
  widget_set_name (button, title);
  gtk_widget_set_no_show_all (widget_add (gallery->row, button), TRUE);
  gtk_box_reorder_child (GTK_BOX (gallery->row), button, place);

  g_object_set_data_full (
      G_OBJECT (button), "card", card, (GDestroyNotify) card_free);
  g_signal_connect (button, "toggled", G_CALLBACK (on_toggled), gallery);
}

static Card *
add_card (Gallery *gallery, CardKind kind, const gchar *title,
    const gchar *description, GError **error)
{
  Card *card = card_new (kind, title, description, error);
  g_autofree gchar *tuned = settings_get (SETTINGS_TUNED, title);
  g_autoptr (GError) refusal = NULL;

  if (!card)
    return NULL;
  if (card->chain->warnings->len > 0)
    notice_warn (NOTICE_SAVING, "%s",
        ((GError *) card->chain->warnings->pdata[0])->message);
  if (tuned && !card_set_chain (card, tuned, &refusal))
    notice_warn (NOTICE_SETTINGS, "Cannot restore your changes to %s: %s",
        title, refusal->message);
  card->changed = on_changed;
  card->data = gallery;
  add_button (gallery, card);
  return card;
}

/* Those that find the person are left out of a build that cannot. */
static void
add_styles (Gallery *gallery)
{
  const gchar *name;

  for (guint i = 0; (name = stylize_styles_name_built_in (i)); i++)
    add_card (gallery, CARD_STYLE, name, name, NULL);
}

static void
add_saved (Gallery *gallery)
{
  g_autoptr (GError) damage = NULL;
  g_autoptr (GArray) all = stylize_styles_list_saved (&damage);

  if (damage)
    notice_warn (NOTICE_SAVING, "%s", damage->message);
  for (guint i = 0; i < all->len; i++) {
    const StylizeSavedStyle *saved = &g_array_index (all, StylizeSavedStyle, i);
    g_autoptr (GError) error = NULL;
    g_autofree gchar *description = stylize_saved_describe (
        saved->filter, saved->preset, &error);
    Card *card = description
        ? add_card (gallery, CARD_SAVED, saved->name, description, &error)
        : NULL;

    if (card)
      card->preset = g_strdup (saved->preset);
    else
      notice_warn (
          NOTICE_SAVING, "Cannot load %s: %s", saved->name, error->message);
  }
}

static gboolean
add_looks (Gallery *gallery, const gchar *effect, GError **error)
{
  const GEnumValue *look = chain_list_looks (effect, error);

  for (; look && stylize_value_is_choice (look); look++) {
    g_autofree gchar *title = g_strconcat (effect, " ", look->value_nick, NULL);
    g_autofree gchar *description = g_strconcat (
        effect, " look=", look->value_nick, NULL);

    if (!add_card (gallery, CARD_LOOK, title, description, error))
      return FALSE;
  }
  return look != NULL;
}

/* Most wheels turn only up and down. */
static gboolean
on_scroll (GtkScrolledWindow *window, GdkEvent *event)
{
  GtkAdjustment *offset = gtk_scrolled_window_get_hadjustment (window);
  GdkScrollDirection direction;
  gdouble x = 0, y = 0;

  if (gdk_event_get_scroll_direction (event, &direction))
    y = direction == GDK_SCROLL_UP || direction == GDK_SCROLL_LEFT ? -1 : 1;
  else
    gdk_event_get_scroll_deltas (event, &x, &y);
  gtk_adjustment_set_value (
      offset, gtk_adjustment_get_value (offset) + (x + y) * THUMBNAIL_WIDTH);
  return GDK_EVENT_STOP;
}

gboolean
gallery_init (Gallery *gallery, GError **error)
{
  gallery->group = g_object_ref_sink (gtk_radio_button_new (NULL));
  gallery->row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  gallery->widget = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "vscrollbar-policy",
      GTK_POLICY_NEVER, "overlay-scrolling", FALSE, "child", gallery->row,
      NULL);
  g_signal_connect (
      gallery->widget, "scroll-event", G_CALLBACK (on_scroll), NULL);
  gtk_container_set_focus_hadjustment (GTK_CONTAINER (gallery->row),
      gtk_scrolled_window_get_hadjustment (
          GTK_SCROLLED_WINDOW (gallery->widget)));

  add_styles (gallery);
  add_saved (gallery);
  for (gsize i = 0; i < G_N_ELEMENTS (pairs); i++)
    add_card (gallery, CARD_LOOK, pairs[i].title, pairs[i].description, NULL);
  for (const gchar *const *effect = stylize_filter_names; *effect; effect++) {
    if (!add_looks (gallery, *effect, error))
      return FALSE;
  }
  return TRUE;
}

gboolean
gallery_choose_number (Gallery *gallery, guint number)
{
  g_autoptr (GList) cards = gallery_list_cards (gallery);
  const Card *card = g_list_nth_data (cards, number);

  if (!card || card->kind != CARD_STYLE)
    return FALSE;
  choose (card);
  return TRUE;
}

/* Removes the cards of a kind that `cards` lists. */
static void
remove_cards (const GList *cards, CardKind kind)
{
  for (; cards; cards = cards->next) {
    if (((Card *) cards->data)->kind == kind)
      gtk_widget_destroy (get_button (cards->data));
  }
}

gboolean
gallery_choose_style (Gallery *gallery, const gchar *style, GError **error)
{
  g_autoptr (GList) earlier = gallery_list_cards (gallery);
  const Card *card = find_card (gallery, style);

  if (card) {
    choose (card);
  } else if ((card = add_card (gallery, CARD_GUEST, style, style, error))) {
    choose (card);
    remove_cards (earlier, CARD_GUEST);
  }
  return card != NULL;
}

void
gallery_reload_saved (
    Gallery *gallery, const gchar *filter, const gchar *preset)
{
  g_autoptr (GList) earlier = gallery_list_cards (gallery);

  add_saved (gallery);

  g_autoptr (GList) cards = gallery_list_cards (gallery);
  Card *chosen = find_card (gallery, STYLIZE_DEFAULT_STYLE);

  for (const GList *item = cards; preset && item; item = item->next) {
    Card *card = item->data;

    if (!g_list_find (earlier, card) && g_str_equal (card->preset, preset) &&
        preset_has_home (card->origin, filter)) {
      card_set_chain (card, card->origin, NULL);
      chosen = card;
    }
  }
  choose (chosen);
  remove_cards (earlier, CARD_SAVED);
}
