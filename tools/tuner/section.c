/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/section.h"

#include "chain/property.h"
#include "tuner/control.h"
#include "tuner/widget.h"

typedef struct {
  const gchar *name, *properties;
} Group;

static const Group firsts[] = {
  { "olkline",
      "look gain threshold gradient gradient-angle shade paper-location" },
  { "neonize", "look gain threshold hue-shift core" },
  { "sobeledge", "look gain threshold edge-color edges-only" },
  { "bloom", "look intensity threshold sigma tint" },
  { "celoutline", "look size color opacity blur" },
};

/* A property stands in the first group that names it, and otherwise in More. */
static const Group groups[] = {
  { "Colour",
      "color-mode neutral-color neutral-threshold hue-speed gradient-mirror "
      "gradient-speed" },
  { "Shading", "shade shade-threshold shade-style" },
  { "Lines", "operator radius power luma-weight chroma-weight" },
  { "Background",
      "transparent background-color edges-only flatten flatten-style tones "
      "paper-grain" },
  { "Glow", "knee key levels kernel-size blend" },
  { "Shape", "position offset-x offset-y softness fill despeckle" },
  { "Region", "region region-feather" },
  { "Camera", "auto-exposure denoise stability" },
  { "Depth and normals",
      "depth-weight depth-threshold depth-thin depth-fade normal-weight" },
};

typedef struct {
  GstElement *effect;
  GtkSizeGroup *labels;
  GPtrArray *unplaced; /* of GParamSpec */
} Section;

static void
place (Section *section, GParamSpec *spec, GtkWidget *rows)
{
  if (!g_ptr_array_remove (section->unplaced, spec))
    return;

  g_autofree gchar *tip = g_strconcat (
      spec->name, ": ", g_param_spec_get_blurb (spec), NULL);
  GtkWidget *row = g_object_new (
      GTK_TYPE_BOX, "spacing", 6, "tooltip-text", tip, NULL);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label",
      g_param_spec_get_nick (spec), "xalign", 0.0, NULL);
  GtkWidget *control = control_new (section->effect, spec);

  widget_set_name (control, g_param_spec_get_nick (spec));
  gtk_size_group_add_widget (section->labels, label);
  gtk_box_pack_start (GTK_BOX (row), label, FALSE, FALSE, 0);
  gtk_box_pack_start (GTK_BOX (row), control, TRUE, TRUE, 0);
  widget_add (rows, row);
}

/* Returns whether the effect has any of them left. */
static gboolean
place_named (Section *section, const gchar *properties, GtkWidget *rows)
{
  const guint n_before = section->unplaced->len;
  g_auto (GStrv) names = g_strsplit (properties, " ", -1);

  for (gchar **name = names; *name; name++)
    place (section,
        g_object_class_find_property (
            G_OBJECT_GET_CLASS (section->effect), *name),
        rows);
  return section->unplaced->len < n_before;
}

static GtkWidget *
rows_new (void)
{
  return gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);
}

static GtkWidget *
add_fold (GtkWidget *box, const gchar *name)
{
  return widget_add (widget_add (box, gtk_expander_new (name)), rows_new ());
}

GtkWidget *
section_new (GstElement *effect, GtkSizeGroup *labels)
{
  const gchar *name = GST_OBJECT_NAME (gst_element_get_factory (effect));
  g_autofree GParamSpec **specs = property_list (effect);
  g_autoptr (GPtrArray) unplaced = g_ptr_array_new ();
  Section section = { effect, labels, unplaced };
  GtkWidget *box = rows_new ();

  for (GParamSpec **spec = specs; *spec; spec++) {
    if ((*spec)->flags & GST_PARAM_MUTABLE_PLAYING)
      g_ptr_array_add (unplaced, *spec);
  }
  for (gsize i = 0; i < G_N_ELEMENTS (firsts); i++) {
    if (g_str_equal (firsts[i].name, name))
      place_named (&section, firsts[i].properties, box);
  }
  for (gsize i = 0; i < G_N_ELEMENTS (groups); i++) {
    GtkWidget *rows = add_fold (box, groups[i].name);

    if (!place_named (&section, groups[i].properties, rows))
      gtk_widget_destroy (gtk_widget_get_parent (rows));
  }

  GtkWidget *more = add_fold (box, "More");

  while (unplaced->len)
    place (&section, unplaced->pdata[0], more);
  return box;
}
