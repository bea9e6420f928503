/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A property is declared once, in a table. Its GParamSpec, its storage and its
 * place in looks and presets all follow from that row. */

#pragma once

#include <gst/gst.h>

typedef enum {
  GST_STYLIZE_DOUBLE,
  GST_STYLIZE_UINT,
  GST_STYLIZE_COLOR,
  GST_STYLIZE_BOOLEAN,
  GST_STYLIZE_ENUM,
  GST_STYLIZE_STRING,
} GstStylizePropertyKind;

typedef enum {
  /* Setting `look` leaves it alone. */
  GST_STYLIZE_OUTSIDE_LOOKS = 1 << 0,
  /* It does not shape the picture: no controller, and no place in presets. */
  GST_STYLIZE_MACHINE = 1 << 1,
  /* Changing it makes upstream negotiate again. */
  GST_STYLIZE_SHAPES_CAPS = 1 << 2,
  /* It lies in the GstStylizeCommonSettings, and not in the effect's. */
  GST_STYLIZE_COMMON = 1 << 3,
  /* It is read as the element starts. */
  GST_STYLIZE_AT_START = 1 << 4,
} GstStylizePropertyFlags;

typedef struct {
  const gchar *name, *nick, *blurb;
  GstStylizePropertyKind kind;
  gsize offset; /* into the settings; a string's is into the instance */
  gdouble minimum, maximum, default_number;
  GstStylizePropertyFlags flags;
  GType (*enum_type) (void);

  /* Strings are stored by `store`, with the object lock held. An error becomes
   * a warning on the bus. */
  const gchar *default_string;
  void (*store) (gpointer element, const gchar *text, GError **error);
  /* Optional. Rewrites a string from a preset of release 0.1.0. */
  gchar *(*upgrade) (const gchar *text);
} GstStylizeProperty;

/* `defaults` overrides the row's default by name. */
GParamSpec *gst_stylize_property_new_spec (
    const GstStylizeProperty *property, const GstStructure *defaults);

/* The row that such a spec was made from. */
const GstStylizeProperty *gst_stylize_property_from_spec (GParamSpec *spec);

/* Sets an unset `value` from a structure's field, or to the spec's default. */
void gst_stylize_property_pick (
    GParamSpec *spec, const GstStructure *values, GValue *value);

void gst_stylize_property_set (const GstStylizeProperty *property,
    gpointer element, gpointer settings, const GValue *value, GError **error);
void gst_stylize_property_get (const GstStylizeProperty *property,
    gconstpointer element, gconstpointer settings, GValue *value);

/* From "name=value name=value", as gst-launch takes them. */
GstStructure *gst_stylize_parse_values (const gchar *text);

/* Defines prefix_get_type() from GEnumValue rows. */
#define GST_STYLIZE_DEFINE_ENUM(TypeName, prefix, ...) \
  static GType prefix##_get_type (void) \
  { \
    static const GEnumValue values[] = { __VA_ARGS__, { 0 } }; \
    static gsize type; \
\
    if (g_once_init_enter (&type)) \
      g_once_init_leave (&type, g_enum_register_static (#TypeName, values)); \
    return type; \
  }
