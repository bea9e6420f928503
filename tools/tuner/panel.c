/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/panel.h"

#include "chain/property.h"
#include "tuner/dialog.h"
#include "tuner/notice.h"
#include "tuner/preset.h"
#include "tuner/section.h"
#include "tuner/settings.h"
#include "tuner/widget.h"

static void
set_chain (Panel *panel, const gchar *description)
{
  Card *card = panel->gallery->card;
  g_autoptr (GError) error = NULL;

  /* The controls go before their effects do. */
  widget_remove_children (panel->sections);
  if (card_set_chain (card, description, &error))
    return;
  panel_refresh (panel);
  notice_warn (NOTICE_SAVING, "%s", error->message);
}

static void
add_effect (Panel *panel, GtkMenuItem *item)
{
  g_autofree gchar *before = chain_describe (panel->gallery->card->chain);
  g_autofree gchar *after = g_strconcat (
      before, *before ? " ! " : "", gtk_menu_item_get_label (item), NULL);

  set_chain (panel, after);
}

static void
remove_effect (Panel *panel, GObject *button)
{
  const GPtrArray *effects = panel->gallery->card->chain->effects;
  g_autoptr (GString) rest = g_string_new (NULL);

  for (guint i = 0; i < effects->len; i++) {
    g_autofree gchar *link = property_describe_all (effects->pdata[i]);

    if (effects->pdata[i] != g_object_get_data (button, "effect"))
      g_string_append_printf (rest, "%s%s", rest->len ? " ! " : "", link);
  }
  set_chain (panel, rest->str);
}

static void
reset (Panel *panel)
{
  set_chain (panel, panel->gallery->card->origin);
}

/* These two work on a copy, as --switch may change the card while they ask. */

static void
save_preset (Panel *panel)
{
  const Card *card = panel->gallery->card;
  g_autofree gchar *description = chain_describe (card->chain);
  g_autoptr (GError) error = NULL;
  g_autoptr (Chain) chain = chain_parse (description, &error);
  g_autofree gchar *name = dialog_ask_name (
      panel->widget, "Name the preset", card->preset ? card->preset : "");

  if (!name ||
      (chain && preset_exists (chain, name) &&
          !dialog_confirm (panel->widget, "Replace", name)))
    return;
  if (!chain || !preset_save (chain, name, &error)) {
    notice_warn (NOTICE_SAVING, "Cannot save the preset: %s", error->message);
    return;
  }
  gallery_reload_saved (panel->gallery, chain_effect_name (chain, 0), name);

  g_autofree gchar *style = stylize_value_quote (panel->gallery->card->title);

  notice_inform (
      NOTICE_SAVING, "Saved. In a pipeline it is: stylize style=%s", style);
}

static void
delete_preset (Panel *panel)
{
  const Card *card = panel->gallery->card;
  g_autofree gchar *name = g_strdup (card->preset),
                   *title = g_strdup (card->title);
  g_autoptr (GError) error = NULL;
  g_autoptr (Chain) saved = chain_parse (card->origin, &error);

  if (!dialog_confirm (panel->widget, "Delete", name))
    return;
  if (!saved || !preset_delete (saved, name, &error)) {
    notice_warn (NOTICE_SAVING, "Cannot delete the preset: %s", error->message);
    return;
  }
  notice_clear (NOTICE_SAVING);
  settings_set (SETTINGS_TUNED, title, NULL);
  gallery_reload_saved (panel->gallery, NULL, NULL);
}

static GtkWidget *
heading_new (Panel *panel, const Chain *chain, guint index)
{
  const gchar *name = chain_effect_name (chain, index);
  g_autofree gchar *markup = g_strconcat ("<b>", name, "</b>", NULL);
  g_autofree gchar *removal = g_strconcat ("Remove ", name, NULL);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);

  widget_add (box,
      g_object_new (GTK_TYPE_LABEL, "label", markup, "use-markup", TRUE,
          "xalign", 0.0, "hexpand", TRUE, NULL));
  if (chain->effects->len > 1) {
    GtkWidget *button = widget_add (box,
        widget_icon_button_new ("window-close-symbolic", removal,
            G_CALLBACK (remove_effect), panel));

    gtk_button_set_relief (GTK_BUTTON (button), GTK_RELIEF_NONE);
    g_object_set_data (
        G_OBJECT (button), "effect", chain->effects->pdata[index]);
  }
  return box;
}

void
panel_refresh (Panel *panel)
{
  const Card *card = panel->gallery->card;
  g_autoptr (GtkSizeGroup) labels = gtk_size_group_new (
      GTK_SIZE_GROUP_HORIZONTAL);

  widget_remove_children (panel->sections);
  for (guint i = 0; i < card->chain->effects->len; i++) {
    widget_add (panel->sections, heading_new (panel, card->chain, i));
    widget_add (
        panel->sections, section_new (card->chain->effects->pdata[i], labels));
  }
  gtk_widget_set_sensitive (panel->save, card->chain->effects->len > 0);
  gtk_widget_set_sensitive (panel->delete, card->preset != NULL);
}

static GtkWidget *
adder_new (Panel *panel)
{
  GtkWidget *menu = gtk_menu_new ();

  for (const gchar *const *name = stylize_filter_names; *name; name++)
    widget_add_menu_item (menu, *name, G_CALLBACK (add_effect), panel);
  return g_object_new (GTK_TYPE_MENU_BUTTON, "label", "_Add an effect",
      "use-underline", TRUE, "popup", menu, NULL);
}

void
panel_init (Panel *panel, Gallery *gallery)
{
  GtkWidget *buttons = g_object_new (
      GTK_TYPE_BOX, "spacing", 6, "margin", 6, NULL);

  panel->gallery = gallery;
  panel->widget = g_object_new (GTK_TYPE_BOX, "orientation",
      GTK_ORIENTATION_VERTICAL, "hexpand", FALSE, "width-request", 480, NULL);
  panel->sections = g_object_new (GTK_TYPE_BOX, "orientation",
      GTK_ORIENTATION_VERTICAL, "spacing", 8, "margin", 8, NULL);
  widget_add (panel->widget,
      g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
          GTK_POLICY_NEVER, "overlay-scrolling", FALSE, "vexpand", TRUE,
          "child", panel->sections, NULL));
  widget_add (panel->widget, buttons);

  widget_add (buttons, adder_new (panel));
  widget_add (buttons, widget_button_new ("R_eset", G_CALLBACK (reset), panel));
  panel->save = widget_add (buttons,
      widget_button_new ("_Save as preset…", G_CALLBACK (save_preset), panel));
  panel->delete = widget_add (buttons,
      widget_icon_button_new ("user-trash-symbolic", "Delete the preset",
          G_CALLBACK (delete_preset), panel));
}
