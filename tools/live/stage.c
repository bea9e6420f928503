/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "live/stage.h"

#include <string.h>

#include "chain/error.h"
#include "input/keyer.h"
#include "input/pixbuf.h"
#include "output/backdrop.h"

#define FRONT_HEAD "videoconvert name=head"
#define FRONT_TAIL " ! identity name=tail"
#define PLAIN_FRONT FRONT_HEAD FRONT_TAIL

/* Long enough for the next style to load, and for a cut-out to fade away. */
#define FADE_PATIENCE (2 * G_USEC_PER_SEC)

struct Stage {
  Pipeline *pipeline;
  GstElement *entry, *stylize;

  /* The main thread's: what was last asked for. */
  gchar *front_text, *lead;
  gboolean has_refused, is_on_white;

  GMutex lock;
  GstElement *front, *next_front;
  gint64 front_due; /* on the monotonic clock; 0 for before the next style */
  gchar *style;
  gboolean is_style_due;
};

/* Upstream gets no pool from behind the front, as that changes. */
void
stage_add (Launch *launch)
{
  launch_add_either (launch,
      " ! identity name=entry drop-allocation=true"
      " stylize name=stylize style=\"neonize gain=0\"",
      "");
}

static gchar *
describe_lead (const Chain *chain, const gchar *keyer)
{
  return keyer_describe_lead (keyer_finds_person (keyer) ? keyer : NULL, chain);
}

static gchar *
describe_style (const Chain *chain, const gchar *keyer)
{
  g_autofree gchar *lead = describe_lead (chain, keyer);
  g_autofree gchar *effects = chain_describe (chain);
  g_autofree gchar *links = g_strconcat (
      lead, " ! ", *effects ? effects : "none", NULL);

  return g_strdup (links + strlen (" ! "));
}

static gchar *
describe_front (const Chain *chain, const gchar *keyer)
{
  if (keyer && !keyer_finds_person (keyer))
    return g_strconcat (
        FRONT_HEAD " ! " PIXBUF_CAPS " ! ", keyer, FRONT_TAIL, NULL);
  return g_strdup (chain_makes_alpha (chain) || chain_needs_key (chain)
          ? FRONT_HEAD " ! " PIXBUF_CAPS FRONT_TAIL
          : PLAIN_FRONT);
}

/* These four need the lock. */

static void
change_front (Stage *stage)
{
  if (stage->front) {
    gst_element_set_state (stage->front, GST_STATE_NULL);
    gst_bin_remove (GST_BIN (stage->pipeline), stage->front);
  }
  stage->front = g_steal_pointer (&stage->next_front);
  gst_bin_add (GST_BIN (stage->pipeline), stage->front);
  gst_object_unref (stage->front);
  gst_element_link_many (stage->entry, stage->front, stage->stylize, NULL);
  gst_element_sync_state_with_parent (stage->front);
}

static gboolean
is_drawn (const Stage *stage)
{
  g_autofree gchar *style = NULL;

  g_object_get (stage->stylize, "style", &style, NULL);
  return !stage->is_style_due && g_strcmp0 (style, stage->style) == 0;
}

/* `stylize` ignores the text that it has, even if its filters were adjusted. */
static void
set_style (Stage *stage, const gchar *style)
{
  g_autofree gchar *drawn = NULL;

  g_object_get (stage->stylize, "style", &drawn, NULL);
  g_free (stage->style);
  stage->style = g_str_equal (style, drawn) && !g_str_equal (style, "none")
      ? g_strconcat (style, " ", NULL)
      : g_strdup (style);
  stage->is_style_due = TRUE;
}

/* One step a frame, so that `stylize` has the new caps before the new style. */
static void
take_step (Stage *stage)
{
  if (stage->next_front &&
      (!stage->front_due ||
          (g_get_monotonic_time () >= stage->front_due && is_drawn (stage)))) {
    change_front (stage);
  } else if (stage->is_style_due) {
    stage->is_style_due = FALSE;
    g_object_set (stage->stylize, "style", stage->style, NULL);
  }
}

static GstPadProbeReturn
on_frame (GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
  Stage *stage = data;

  g_mutex_lock (&stage->lock);
  take_step (stage);
  g_mutex_unlock (&stage->lock);
  return GST_PAD_PROBE_PASS;
}

/* A camera that is asked to negotiate again may stop for a moment. */
static GstPadProbeReturn
drop_reconfigure (GstPad *pad, GstPadProbeInfo *info, gpointer unused)
{
  return GST_EVENT_TYPE (info->data) == GST_EVENT_RECONFIGURE
      ? GST_PAD_PROBE_DROP
      : GST_PAD_PROBE_OK;
}

static void
stage_free (Stage *stage)
{
  gst_clear_object (&stage->next_front);
  g_free (stage->front_text);
  g_free (stage->lead);
  g_free (stage->style);
  g_mutex_clear (&stage->lock);
  g_free (stage);
}

Stage *
stage_new (Pipeline *pipeline)
{
  Stage *stage = g_new (Stage, 1);

  *stage = (Stage){ pipeline, pipeline_get (pipeline, "entry"),
    pipeline_get (pipeline, "stylize") };
  g_mutex_init (&stage->lock);
  g_object_set_data_full (
      G_OBJECT (pipeline), "stage", stage, (GDestroyNotify) stage_free);

  stage->next_front = gst_object_ref_sink (
      pipeline_new_bin (PLAIN_FRONT, NULL));
  stage->front_text = g_strdup (PLAIN_FRONT);
  change_front (stage);

  /* A blocking probe may change the link that its frame is about to take. */
  pipeline_probe (stage->entry, "src",
      GST_PAD_PROBE_TYPE_BLOCK | GST_PAD_PROBE_TYPE_BUFFER, on_frame, stage,
      NULL);
  pipeline_probe (stage->entry, "sink", GST_PAD_PROBE_TYPE_EVENT_UPSTREAM,
      drop_reconfigure, NULL, NULL);
  return stage;
}

Chain *
stage_parse (const gchar *text, GError **error)
{
  if (!chain_recognize (text)) {
    fail (error, "no such style or effect: %s; see gst-stylize --list", text);
    return NULL;
  }

  Chain *chain = chain_parse (text, error);

  if (chain && !chain_is_own (chain)) {
    fail (error, "a style can have only the effects of gst-stylize");
    g_clear_pointer (&chain, chain_free);
  }
  return chain;
}

/* A model or a paper may be missing. */
static gboolean
try_style (const gchar *style, GError **error)
{
  g_autoptr (Pipeline) pipeline = pipeline_new (
      "stylize name=stylize ! fakesink", error);

  if (!pipeline)
    return FALSE;
  g_object_set (pipeline_get (pipeline, "stylize"), "style", style, NULL);
  return pipeline_play (pipeline, error);
}

/* A cut-out that is fading away keeps the backdrop that it had. */
static void
follow_backdrop (Stage *stage, const Chain *chain)
{
  if (!g_str_equal (stage->front_text, PLAIN_FRONT))
    stage->is_on_white = chain_suits_white (chain);
  backdrop_set_all (stage->pipeline, stage->is_on_white);
}

gboolean
stage_is_on_white (const Stage *stage)
{
  return stage->is_on_white;
}

gboolean
stage_show (
    Stage *stage, const Chain *chain, const gchar *keyer, GError **error)
{
  g_autofree gchar *style = describe_style (chain, keyer);
  g_autofree gchar *front_text = describe_front (chain, keyer);
  const gboolean is_plain = g_str_equal (front_text, PLAIN_FRONT);
  GstElement *front = NULL;

  stage->has_refused = !try_style (style, error) ||
      (!g_str_equal (front_text, stage->front_text) &&
          !(front = pipeline_new_bin (front_text, error)));
  if (stage->has_refused)
    return FALSE;

  g_free (stage->front_text);
  g_free (stage->lead);
  stage->front_text = g_steal_pointer (&front_text);
  stage->lead = describe_lead (chain, keyer);
  follow_backdrop (stage, chain);

  g_mutex_lock (&stage->lock);
  if (front) {
    gst_clear_object (&stage->next_front);
    stage->next_front = gst_object_ref_sink (front);
  }
  stage->front_due = is_plain ? g_get_monotonic_time () + FADE_PATIENCE : 0;
  set_style (stage, style);

  /* Before it plays, so that the first frame has the style. */
  if (GST_STATE_TARGET (stage->pipeline) < GST_STATE_PAUSED) {
    take_step (stage);
    take_step (stage);
  }
  g_mutex_unlock (&stage->lock);
  return TRUE;
}

/* The filter that draws the chain's effect at `index`, or NULL if the chain is
 * not being drawn. The lead's filters come first. */
static GObject *
get_filter (Stage *stage, const Chain *chain, guint index)
{
  GstChildProxy *filters = GST_CHILD_PROXY (stage->stylize);
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (
      &stage->lock);

  if (!is_drawn (stage))
    return NULL;
  return gst_child_proxy_get_child_by_index (filters,
      gst_child_proxy_get_children_count (filters) - chain->effects->len +
          index);
}

static void
copy_property (gpointer from, gpointer to, const gchar *property)
{
  GParamSpec *spec = g_object_class_find_property (
      G_OBJECT_GET_CLASS (from), property);
  g_auto (GValue) wanted = G_VALUE_INIT;
  g_auto (GValue) present = G_VALUE_INIT;

  if (!spec || G_OBJECT_TYPE (from) != G_OBJECT_TYPE (to))
    return;
  g_object_get_property (from, property, &wanted);
  g_object_get_property (to, property, &present);
  if (g_param_values_cmp (spec, &wanted, &present) != 0)
    g_object_set_property (to, property, &wanted);
}

gboolean
stage_adjust (Stage *stage, const Chain *chain, const gchar *keyer,
    GstElement *effect, const gchar *property, GError **error)
{
  g_autofree gchar *lead = describe_lead (chain, keyer);
  g_autofree gchar *front_text = describe_front (chain, keyer);
  guint index = 0;

  g_ptr_array_find (chain->effects, effect, &index);

  g_autoptr (GObject) filter = stage->has_refused
      ? NULL
      : get_filter (stage, chain, index);

  if (!filter || g_strcmp0 (lead, stage->lead) != 0 ||
      !g_str_equal (front_text, stage->front_text))
    return stage_show (stage, chain, keyer, error);
  copy_property (effect, filter, property);
  follow_backdrop (stage, chain);
  return TRUE;
}

void
stage_read_back (Stage *stage, const Chain *chain, const gchar *property)
{
  for (guint i = 0; !stage->has_refused && i < chain->effects->len; i++) {
    g_autoptr (GObject) filter = get_filter (stage, chain, i);

    if (filter)
      copy_property (filter, chain->effects->pdata[i], property);
  }
}
