/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* A filter's properties and looks: installs them from its tables, and keeps
 * their values in the structs that the effect reads. */

#pragma once

#include "base/gststylizeproperty.h"
#include "effects/effect.h"
#include "effects/region/region.h"

/* `values` are "name=value" words; everything else returns to its default. */
typedef struct {
  const gchar *name, *description, *values;
} GstStylizeLook;

/* What a concrete element is. Both tables end with an empty row. */
typedef struct {
  const gchar *long_name, *summary; /* as gst-inspect-1.0 shows them */
  const StylizeEffect *effect;
  gsize settings_size; /* of the effect's settings struct */
  const gchar *caps; /* of both pads */
  const GstStylizeProperty *properties;
  const gchar *defaults; /* overrides those of inherited properties */
  const GstStylizeLook *looks; /* after "default"; NULL for no `look` */
} GstStylizeDescription;

/* What the base classes act on. An element leaves those that it lacks at 0. */
typedef struct {
  gdouble mix; /* 0 is the input, 1 the effect alone */
  StylizeRegionSettings region;
  guint reference_height; /* pixels; 0 leaves sizes unscaled */
  gboolean premultiplied; /* the input's colours are; the output's never */
  gboolean transparent;
  guint n_threads; /* 0 is one a core */
} GstStylizeCommonSettings;

#define GST_STYLIZE_MIX_PROPERTY \
  { \
    "mix", "Mix", \
        "How much of the effect shows: 0 passes the video through untouched, " \
        "1 " \
        "is the effect alone", \
        GST_STYLIZE_DOUBLE, G_STRUCT_OFFSET (GstStylizeCommonSettings, mix), \
        0, 1, 1, GST_STYLIZE_COMMON | GST_STYLIZE_OUTSIDE_LOOKS \
  }

#define GST_STYLIZE_THREADS_PROPERTY \
  { \
    "n-threads", "Threads", \
        "Threads to draw with, of which at most " G_STRINGIFY ( \
            STYLIZE_MAX_THREADS) " are used (0 = one per core)", \
        GST_STYLIZE_UINT, \
        G_STRUCT_OFFSET (GstStylizeCommonSettings, n_threads), 0, G_MAXUINT, \
        1, \
        GST_STYLIZE_COMMON | GST_STYLIZE_OUTSIDE_LOOKS | GST_STYLIZE_MACHINE \
  }

typedef struct {
  GstElement *element;
  const GstStylizeDescription *description;
  const GPtrArray *properties; /* from gst_stylize_settings_install() */

  /* Under the element's object lock. */
  GstStylizeCommonSettings common;
  gpointer effect; /* the effect's settings struct */
  gint look; /* the last one set */
  GValue *look_values; /* what that set, in the order of `properties` */
} GstStylizeSettings;

/* Returns the class's GstStylizeProperty rows, by property id less 1.
 * The last two tables are its base classes', or NULL. */
GPtrArray *gst_stylize_settings_install (GObjectClass *klass,
    const GstStylizeDescription *description, const GstStylizeProperty *common,
    const GstStylizeProperty *inherited);

/* Gives every property its default. */
void gst_stylize_settings_init (GstStylizeSettings *self, GstElement *element,
    const GstStylizeDescription *description, const GPtrArray *properties);
void gst_stylize_settings_clear (GstStylizeSettings *self);

/* GObject's set_property and get_property. These take the object lock. */
void gst_stylize_settings_set (
    GstStylizeSettings *self, guint id, const GValue *value, GParamSpec *spec);
void gst_stylize_settings_get (
    GstStylizeSettings *self, guint id, GValue *value);
