/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "benchmarks/sweep.h"

#include "benchmarks/lane.h"
#include "support/rig.h"

#define MOST_COST 2.5
/* A quick race ranks a property's values, and a longer one times the dearest.
 */
#define QUICK_BURSTS 2
#define LONG_BURSTS 9

typedef struct {
  const gchar *element, *format;
  ClipKind kind;
} Sweep;

static const Sweep sweeps[] = {
  { "sobeledge", "I420" },
  { "sobeledge", "RGBA" },
  { "neonize", "I420" },
  { "neonize", "RGBA" },
  { "olkline", "I420" },
  { "olkline", "RGBA" },
  { "bloom", "I420" },
  { "bloom", "RGBA" },
  { "celoutline", "RGBA", CLIP_CLEAN_KEY },
};

static void
add_numbers (GStrvBuilder *values, GParamSpec *spec)
{
  static const gchar *const ladder[] = { "0", "0.5", "1", "1.5", "2", "4", "9",
    "21" };

  for (gsize i = 0; i < G_N_ELEMENTS (ladder); i++) {
    g_auto (GValue) value = G_VALUE_INIT;

    g_value_init (&value, spec->value_type);
    if (gst_value_deserialize (&value, ladder[i]) &&
        !g_param_value_validate (spec, &value))
      g_strv_builder_add (values, ladder[i]);
  }
}

static GStrv
ordinary_values (GParamSpec *spec, const GstVideoInfo *info)
{
  g_autoptr (GStrvBuilder) values = g_strv_builder_new ();

  /* The clips have no mask, so a region would only warn. */
  if (g_str_equal (spec->name, "n-threads") ||
      g_str_has_prefix (spec->name, "region") ||
      (g_str_equal (spec->name, "transparent") &&
          !GST_VIDEO_INFO_HAS_ALPHA (info)))
    return g_strv_builder_end (values);

  if (g_str_equal (spec->name, "reference-height")) {
    g_strv_builder_add (values, "0");
    g_strv_builder_add (values, "360");
  } else if (g_str_has_suffix (spec->name, "color") ||
      g_str_equal (spec->name, "tint")) {
    g_strv_builder_add (values, "0xff8800");
  } else if (G_IS_PARAM_SPEC_BOOLEAN (spec)) {
    g_strv_builder_add (
        values, G_PARAM_SPEC_BOOLEAN (spec)->default_value ? "false" : "true");
  } else if (G_IS_PARAM_SPEC_ENUM (spec)) {
    const GEnumClass *choices = G_PARAM_SPEC_ENUM (spec)->enum_class;

    for (guint i = 0; i < choices->n_values; i++) {
      if (!g_str_equal (choices->values[i].value_nick, "custom"))
        g_strv_builder_add (values, choices->values[i].value_nick);
    }
  } else if (G_IS_PARAM_SPEC_DOUBLE (spec) || G_IS_PARAM_SPEC_UINT (spec)) {
    add_numbers (values, spec);
  }
  return g_strv_builder_end (values);
}

/* Over the default's. */
static gdouble
cost (const gchar *launch, Lane *plain, gint n_bursts, gdouble ms[2])
{
  g_autoptr (Lane) lane = lane_new (launch, plain->clip);

  lanes_race (lane, plain, n_bursts, ms);
  return ms[0] / ms[1];
}

static void
report (const gchar *launch, const gchar *format, Lane *plain)
{
  gdouble ms[2];
  const gdouble ratio = cost (launch, plain, LONG_BURSTS, ms);

  g_print ("| %s | %s | %.2f | %.2f | ", launch, format, ms[0], ratio);
  print_aim (MOST_COST, ratio <= MOST_COST);
}

static void
sweep_property (const Sweep *sweep, GParamSpec *spec, Lane *plain)
{
  g_auto (GStrv) values = ordinary_values (spec, &plain->clip->info);
  g_autofree gchar *dearest = NULL;
  gdouble most = 0, ms[2];

  for (GStrv value = values; *value; value++) {
    g_autofree gchar *launch = g_strdup_printf (
        "%s %s=%s", sweep->element, spec->name, *value);

    if (g_str_equal (spec->name, "look")) {
      report (launch, sweep->format, plain);
      continue;
    }

    const gdouble ratio = cost (launch, plain, QUICK_BURSTS, ms);

    if (ratio > most) {
      most = ratio;
      g_free (dearest);
      dearest = g_steal_pointer (&launch);
    }
  }
  if (dearest)
    report (dearest, sweep->format, plain);
}

static void
run_sweep (const Sweep *sweep, const GRegex *only)
{
  g_autoptr (GstElement) element = parse ("%s", sweep->element);
  g_autoptr (GList) specs = sorted_properties (element);
  g_autoptr (Clip) clip = NULL;
  g_autoptr (Lane) plain = NULL;

  for (const GList *item = specs; item; item = item->next) {
    GParamSpec *spec = item->data;
    g_autofree gchar *label = g_strdup_printf (
        "sweep %s %s | %s", sweep->element, spec->name, sweep->format);

    if (!(spec->flags & GST_PARAM_MUTABLE_PLAYING) ||
        !g_regex_match (only, label, 0, NULL))
      continue;
    if (!clip) {
      clip = clip_new (sweep->kind, sweep->format, 1080);
      plain = lane_new (sweep->element, clip);
    }
    sweep_property (sweep, spec, plain);
  }
}

void
run_sweeps (const GRegex *only)
{
  g_print ("\n| sweep | video | ms | times the default | aim |\n"
           "| --- | --- | ---: | ---: | --- |\n");
  for (gsize i = 0; i < G_N_ELEMENTS (sweeps); i++)
    run_sweep (&sweeps[i], only);
}
