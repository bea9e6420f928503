/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/gallery.h"

#include "chain/property.h"
#include "tuner/notice.h"
#include "tuner/preset.h"
#include "tuner/view.h"

#define THUMB_WIDTH 144
#define THUMB_HEIGHT 81
#define THUMB_INTERVAL (G_USEC_PER_SEC / 2)

/* No line is under a pixel wide, so a thumbnail is drawn larger and reduced. */
#define OVERSAMPLING 3

/* What suits a camera comes first. */
static const struct {
  const gchar *title, *description;
} favourites[] = {
  { "olkline portrait", "olkline look=portrait" },
  { "sobeledge portrait", "sobeledge look=portrait" },
  { "sobeledge illustration", "sobeledge look=illustration" },
  { "neon portrait", "neonize look=portrait ! bloom look=neon" },
  { "olkline webcam", "olkline look=webcam" },
  { "neon with glow", "neonize look=webcam ! bloom look=neon" },
  { "sobeledge cartoon", "sobeledge look=cartoon" },
  { "sobeledge webcam", "sobeledge look=webcam" },
  { "neonize webcam", "neonize look=webcam" },
  { "bloom webcam", "bloom look=webcam" },
};

static Card *
get_card (gpointer button)
{
  return g_object_get_data (button, "card");
}

static GList *
list_buttons (const Gallery *gallery)
{
  return gtk_container_get_children (GTK_CONTAINER (gallery->row));
}

static gpointer
find_button (const Gallery *gallery, const Card *card)
{
  g_autoptr (GList) buttons = list_buttons (gallery);
  const GList *item = buttons;

  while (get_card (item->data) != card)
    item = item->next;
  return item->data;
}

/* Makes `pixbuf` fit in `factor` times a thumbnail. */
static GdkPixbuf *
reduce (GdkPixbuf *pixbuf, gint factor)
{
  const gint width = gdk_pixbuf_get_width (pixbuf);
  const gint height = gdk_pixbuf_get_height (pixbuf);
  const gdouble scale = factor *
      MIN ((gdouble) THUMB_WIDTH / width, (gdouble) THUMB_HEIGHT / height);

  return gdk_pixbuf_scale_simple (pixbuf, MAX (scale * width + 0.5, 1),
      MAX (scale * height + 0.5, 1), GDK_INTERP_TILES);
}

static void
on_drawn (Card *card, const Frame *frame, gpointer data)
{
  Gallery *gallery = data;
  GtkWidget *view = g_object_get_data (find_button (gallery, card), "view");

  if (card == gallery->card)
    gallery->listener.drawn (card, frame, gallery->listener.data);
  if (card != gallery->card || gallery->wants_thumb) {
    g_autoptr (GdkPixbuf) thumb = reduce (
        frame->pixbuf, gtk_widget_get_scale_factor (view));

    view_set_picture (view, thumb);
    gallery->wants_thumb &= card != gallery->card;
  }
}

static void
on_changed (Card *card, gpointer data)
{
  Gallery *gallery = data;

  if (card == gallery->card)
    gallery->listener.changed (card, gallery->listener.data);
}

static void
on_toggled (GtkToggleButton *button, Gallery *gallery)
{
  if (!gtk_toggle_button_get_active (button))
    return;

  /* No thumbnail that is on its way may pass for a frame. */
  gallery->card = get_card (button);
  card_restart (gallery->card);
  gallery->chosen (gallery->listener.data);
}

static GtkWidget *
add_card (Gallery *gallery, const gchar *title, const gchar *description,
    GError **error)
{
  Card *card = card_new (description, &gallery->callbacks, error);

  if (!card)
    return NULL;

  g_autoptr (GList) others = list_buttons (gallery);
  GtkWidget *button = g_object_new (GTK_TYPE_RADIO_BUTTON, "group",
      others ? others->data : NULL, "draw-indicator", FALSE, "relief",
      GTK_RELIEF_NONE, "tooltip-text", description, NULL);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2);
  GtkWidget *view = view_new ();

  gtk_widget_set_size_request (view, THUMB_WIDTH, THUMB_HEIGHT);
  gtk_container_add (GTK_CONTAINER (box), view);
  gtk_container_add (GTK_CONTAINER (box),
      g_object_new (GTK_TYPE_LABEL, "label", title, "ellipsize",
          PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 1, NULL));
  gtk_container_add (GTK_CONTAINER (button), box);
  gtk_container_add (GTK_CONTAINER (gallery->row), button);
  gtk_widget_show_all (button);

  g_object_set_data (G_OBJECT (button), "view", view);
  g_object_set_data_full (
      G_OBJECT (button), "card", card, (GDestroyNotify) card_free);
  g_signal_connect (button, "toggled", G_CALLBACK (on_toggled), gallery);
  return button;
}

static gboolean
is_favourite (const gchar *description)
{
  for (gsize i = 0; i < G_N_ELEMENTS (favourites); i++) {
    if (g_str_equal (favourites[i].description, description))
      return TRUE;
  }
  return FALSE;
}

static gboolean
add_looks (Gallery *gallery, const gchar *effect, GError **error)
{
  const GEnumValue *look = chain_list_looks (effect, error);

  for (; look && stylize_value_is_choice (look); look++) {
    g_autofree gchar *title = g_strconcat (effect, " ", look->value_nick, NULL);
    g_autofree gchar *description = g_strconcat (
        effect, " look=", look->value_nick, NULL);

    if (!is_favourite (description) &&
        !add_card (gallery, title, description, error))
      return FALSE;
  }
  return look != NULL;
}

/* The user's own come before the rest. */
static GtkWidget *
add_preset (Gallery *gallery, const gchar *name, const gchar *description,
    GError **error)
{
  GtkWidget *button = add_card (gallery, name, description, error);

  if (button) {
    get_card (button)->preset = g_strdup (name);
    gtk_box_reorder_child (GTK_BOX (gallery->row), button, 0);
  }
  return button;
}

static void
add_presets (Gallery *gallery, const gchar *effect)
{
  g_auto (GStrv) names = stylize_saved_list (effect, NULL);

  for (gint i = (gint) g_strv_length (names); i--;) {
    g_autoptr (GError) error = NULL;
    g_autofree gchar *description = stylize_saved_describe (
        effect, names[i], &error);
    GtkWidget *button = description
        ? add_preset (gallery, names[i], description, &error)
        : NULL;
    const GPtrArray *warnings = button ? get_card (button)->chain->warnings
                                       : NULL;

    if (!button)
      notice_warn (
          NOTICE_SAVING, "Cannot load %s: %s", names[i], error->message);
    else if (warnings->len > 0)
      notice_warn (
          NOTICE_SAVING, "%s", ((GError *) warnings->pdata[0])->message);
  }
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
      offset, gtk_adjustment_get_value (offset) + (x + y) * THUMB_WIDTH);
  return GDK_EVENT_STOP;
}

gboolean
gallery_init (Gallery *gallery, GError **error)
{
  gallery->callbacks = (CardCallbacks){ on_drawn, on_changed, gallery };
  gallery->row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  gallery->widget = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "vscrollbar-policy",
      GTK_POLICY_NEVER, "overlay-scrolling", FALSE, "child", gallery->row,
      NULL);
  g_signal_connect (
      gallery->widget, "scroll-event", G_CALLBACK (on_scroll), NULL);
  gtk_container_set_focus_hadjustment (GTK_CONTAINER (gallery->row),
      gtk_scrolled_window_get_hadjustment (
          GTK_SCROLLED_WINDOW (gallery->widget)));

  for (gsize i = 0; i < G_N_ELEMENTS (favourites); i++) {
    GtkWidget *button = add_card (
        gallery, favourites[i].title, favourites[i].description, error);

    if (!button)
      return FALSE;
    if (!gallery->card)
      gallery->card = get_card (button);
  }
  for (const gchar *const *effect = stylize_filter_names; *effect; effect++) {
    if (!add_looks (gallery, *effect, error))
      return FALSE;
    add_presets (gallery, *effect);
  }
  return TRUE;
}

static gboolean
is_in_sight (const Gallery *gallery, GtkWidget *button)
{
  gint x = 0, y;

  gtk_widget_translate_coordinates (button, gallery->widget, 0, 0, &x, &y);
  return x + gtk_widget_get_allocated_width (button) > 0 &&
      x < gtk_widget_get_allocated_width (gallery->widget);
}

void
gallery_feed (Gallery *gallery, const Frame *frame, gboolean has_alpha)
{
  const gint64 now = g_get_monotonic_time ();

  card_feed (gallery->card, frame, has_alpha);
  if (now - gallery->fed_at < THUMB_INTERVAL)
    return;
  gallery->fed_at = now;
  gallery->wants_thumb = TRUE;

  g_autoptr (GList) buttons = list_buttons (gallery);
  g_autoptr (GdkPixbuf) small = reduce (frame->pixbuf, OVERSAMPLING);

  for (const GList *item = buttons; item; item = item->next) {
    Card *card = get_card (item->data);

    /* One that is out of sight makes do with its first picture. */
    if (card != gallery->card &&
        (!card->relay || is_in_sight (gallery, item->data)))
      card_feed (card, &(Frame){ small, frame->time }, has_alpha);
  }
}

void
gallery_restart (Gallery *gallery)
{
  g_autoptr (GList) buttons = list_buttons (gallery);

  for (const GList *item = buttons; item; item = item->next)
    card_restart (get_card (item->data));
  gallery->fed_at = 0;
}

static void
choose (GtkWidget *button)
{
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (button), TRUE);
}

gboolean
gallery_add_preset (Gallery *gallery, const gchar *name,
    const gchar *description, GError **error)
{
  g_autoptr (GList) others = list_buttons (gallery);
  GtkWidget *button = add_preset (gallery, name, description, error);

  if (!button)
    return FALSE;
  choose (button);
  gtk_adjustment_set_value (
      gtk_container_get_focus_hadjustment (GTK_CONTAINER (gallery->row)), 0);

  /* The card of the preset that it replaces goes. */
  for (const GList *item = others; item; item = item->next) {
    const Card *other = get_card (item->data);

    if (g_strcmp0 (other->preset, name) == 0 &&
        preset_has_same_home (other->origin, description))
      gtk_widget_destroy (item->data);
  }
  return TRUE;
}

void
gallery_remove_chosen (Gallery *gallery)
{
  g_autoptr (GList) buttons = list_buttons (gallery);
  GtkWidget *button = find_button (gallery, gallery->card);

  choose (g_list_find (buttons, button)->next->data);
  gtk_widget_destroy (button);
}
