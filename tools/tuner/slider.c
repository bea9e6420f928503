/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/slider.h"

#include <math.h>

#include "chain/property.h"
#include "tuner/widget.h"

/* A value is origin + span * position ^ power, and mirrored below 0. */
typedef struct {
  gdouble origin, span, power;
  gboolean is_whole;
} Curve;

/* The value at half of the travel; NAN for an even slider. */
static gdouble
find_middle (GstElement *effect, const gchar *property)
{
  static const struct {
    const gchar *pattern;
    gdouble middle;
  } middles[] = {
    { "GstBloom threshold", NAN },
    { "GstCelOutline threshold", NAN },
    { "* threshold", 0.06 },
    { "* neutral-threshold", 0.15 },
    { "* depth-threshold", 0.2 },
    { "* gain", 4 },
    { "* power", 1.5 },
    { "*-weight", 1.5 },
    { "* depth-fade", 1.5 },
    { "* intensity", 2 },
    { "* radius", 4 },
    { "* sigma", 12 },
    { "* size", 12 },
    { "* blur", 12 },
    { "* region-feather", 12 },
    { "* offset-?", 20 },
    { "* kernel-size", 31 },
    { "* reference-height", 720 },
  };
  g_autofree gchar *name = g_strconcat (
      G_OBJECT_TYPE_NAME (effect), " ", property, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (middles); i++) {
    if (g_pattern_match_simple (middles[i].pattern, name))
      return middles[i].middle;
  }
  return NAN;
}

static gboolean
value_to_position (
    GBinding *binding, const GValue *from, GValue *to, gpointer data)
{
  const Curve *curve = data;
  const gdouble share = (g_value_get_double (from) - curve->origin) /
      curve->span;

  g_value_set_double (
      to, copysign (pow (fabs (share), 1 / curve->power), share));
  return TRUE;
}

/* To three digits, and no more decimals than the field shows. */
static gboolean
position_to_value (
    GBinding *binding, const GValue *from, GValue *to, gpointer data)
{
  const Curve *curve = data;
  const gdouble position = g_value_get_double (from);
  const gdouble value = curve->origin +
      curve->span * copysign (pow (fabs (position), curve->power), position);
  const gdouble scale = curve->is_whole
      ? 1
      : pow (10, CLAMP (2 - floor (log10 (fabs (value))), 0, 3));

  /* Adding 0 makes 0 of -0. */
  g_value_set_double (to, round (value * scale) / scale + 0.0);
  return TRUE;
}

static gboolean
show_without_zeros (GtkSpinButton *field)
{
  g_autofree gchar *text = g_strdup_printf (
      "%g", gtk_spin_button_get_value (field));

  gtk_entry_set_text (GTK_ENTRY (field), text);
  return TRUE;
}

static GtkWidget *
field_new (GtkAdjustment *value, const Curve *curve)
{
  GtkWidget *field = g_object_new (GTK_TYPE_SPIN_BUTTON, "adjustment", value,
      "digits", curve->is_whole ? 0 : 3, "snap-to-ticks", curve->is_whole,
      "numeric", TRUE, "width-chars", 5, "max-width-chars", 5, NULL);

  g_signal_connect (field, "output", G_CALLBACK (show_without_zeros), NULL);
  return field;
}

GtkWidget *
slider_new (GstElement *effect, GParamSpec *spec)
{
  const gdouble middle = find_middle (effect, spec->name);
  Curve *curve = g_new (Curve, 1);
  gdouble least, most;

  stylize_value_get_range (spec, &least, &most);
  if (g_str_equal (spec->name, "n-threads"))
    most = g_get_num_processors ();
  curve->origin = MAX (least, 0);
  curve->span = most - curve->origin;
  curve->power = isnan (middle) ? 1
                                : log2 (curve->span / (middle - curve->origin));
  curve->is_whole = G_IS_PARAM_SPEC_UINT (spec);

  const gdouble step = curve->is_whole || most > 100 ? 1
      : most > 1                                     ? 0.1
                                                     : 0.01;
  GtkAdjustment *value = gtk_adjustment_new (
      least, least, most, step, 10 * step, 0);
  GtkAdjustment *position = gtk_adjustment_new (
      0, least < 0 ? -1 : 0, 1, 0.01, 0.1, 0);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  GtkWidget *parts[] = { g_object_new (GTK_TYPE_SCALE, "adjustment", position,
                             "draw-value", FALSE, "hexpand", TRUE, NULL),
    field_new (value, curve) };

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++) {
    widget_add (box, widget_ignore_wheel (parts[i]));
    widget_set_name (parts[i], g_param_spec_get_nick (spec));
  }
  g_object_bind_property (effect, spec->name, value, "value",
      G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE);
  g_object_bind_property_full (value, "value", position, "value",
      G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE, value_to_position,
      position_to_value, curve, g_free);
  return box;
}
