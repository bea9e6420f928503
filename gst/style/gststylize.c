/* SPDX-License-Identifier: LGPL-2.1-or-later */

/**
 * SECTION:element-stylize
 * @title: stylize
 *
 * Draws a style, which is a whole look under one word, and fades to the next
 * when `style` changes. A style's filters are the element's children, and
 * #GstChildProxy reaches their properties.
 *
 * ## Example launch line
 * |[
 * gst-launch-1.0 v4l2src ! stylize style=neon ! videoconvert ! autovideosink
 * ]|
 */

#include "style/gststylize.h"

#include <math.h>

#include "base/gststylizetransparent.h"
#include "style/gststylizechoice.h"
#include "style/gststylizefade.h"
#include "syntax/styles.h"

/* Past the ids of the table's rows. */
enum { PROP_STYLE = 100, PROP_STYLES };

typedef struct {
  gdouble transition; /* seconds */
} Settings;

#define GST_STYLIZE(obj) ((GstStylize *) (obj))

typedef struct {
  GstStylizeTransform parent;

  GstStylizeChoice choice;

  /* The streaming thread's. */
  GstStylizeFade *fade;
  GstStylizeCanvas canvas;
  gboolean has_shown; /* a frame has come since the start or the last flush */
  gboolean was_drawing;
} GstStylize;

typedef GstStylizeTransformClass GstStylizeClass;

GType gst_stylize_get_type (void);
static void child_proxy_init (GstChildProxyInterface *interface);

#define gst_stylize_parent_class parent_class
G_DEFINE_TYPE_WITH_CODE (GstStylize, gst_stylize, GST_TYPE_VIDEO_FILTER,
    G_IMPLEMENT_INTERFACE (GST_TYPE_CHILD_PROXY, child_proxy_init));
GST_ELEMENT_REGISTER_DEFINE (
    stylize, "stylize", GST_RANK_NONE, gst_stylize_get_type ());

/* The class as gst_stylize_transform_class_init() leaves it, to chain up to. */
static GstBaseTransformClass inherited;

static const GstStylizeProperty properties[] = {
  { "transition", "Transition",
      "Seconds of cross-fade when the style changes (0 = a cut)",
      GST_STYLIZE_DOUBLE, G_STRUCT_OFFSET (Settings, transition), 0, 10, 0.5 },
  GST_STYLIZE_TRANSPARENT_PROPERTY (
      "Ask for a format with alpha, so that a cut-out style can be chosen at "
      "any time"),
  GST_STYLIZE_MIX_PROPERTY,
  GST_STYLIZE_THREADS_PROPERTY,
  { NULL },
};

static const GstStylizeDescription description = {
  .long_name = "Stylize",
  .summary = "Draws any style, and fades from one to the next",
  .effect = &(const StylizeEffect){ 0 },
  .settings_size = sizeof (Settings),
  .caps = STYLIZE_CAPS (STYLIZE_FORMATS),
  .properties = properties,
};

static void
configure_chain (GstStylize *self, GstStylizeChain *chain)
{
  g_autoptr (GError) error = NULL;

  if (gst_stylize_chain_configure (chain, &self->parent.info, &error))
    return;
  g_prefix_error (&error,
      "The style \"%s\" is black until the format or the style changes: ",
      chain->style);
  gst_stylize_transform_warn (&self->parent, error);
}

static gboolean
gst_stylize_configure (GstStylizeTransform *trans, GError **error)
{
  GstStylize *self = GST_STYLIZE (trans);

  if (!gst_stylize_choice_configure (&self->choice, &trans->info, error))
    return FALSE;
  for (guint i = 0; i < self->fade->len; i++)
    configure_chain (self, gst_stylize_fade_entry (self->fade, i)->chain);
  return TRUE;
}

static void
forget (GstStylize *self, const gchar *cause)
{
  for (guint i = 0; i < self->fade->len; i++)
    gst_stylize_chain_forget (
        gst_stylize_fade_entry (self->fade, i)->chain, cause);
}

/* With no picture to fade from, the wanted style shows at once. */
static void
follow_choice (GstStylize *self, gdouble seconds)
{
  const Settings *settings = self->parent.frame_settings;

  if (!self->has_shown)
    gst_stylize_choice_settle (&self->choice);

  g_autoptr (GstStylizeChain) ready = gst_stylize_choice_get_ready (
      &self->choice);

  if (!gst_stylize_fade_ends_in (self->fade, ready)) {
    GST_DEBUG_OBJECT (self, "%s to the style %s",
        self->has_shown ? "fading" : "cutting", ready->style);
    configure_chain (self, ready);
    gst_stylize_fade_begin (self->fade, ready);
  }

  const gboolean is_gradual = self->has_shown && seconds < settings->transition;

  /* The spare frames go with a style, as those that remain may need fewer. */
  if (gst_stylize_fade_step (
          self->fade, is_gradual ? seconds / settings->transition : 1))
    gst_stylize_canvas_clear (&self->canvas);
  self->has_shown = TRUE;
}

/* The base class is never told to pass frames through. It would then give up
 * the output's pool, and the next style would have to negotiate one. */
static gboolean
gst_stylize_must_write (GstStylizeTransform *trans, GstBuffer *buffer)
{
  GstStylize *self = GST_STYLIZE (trans);
  const GstSegment *segment = &GST_BASE_TRANSFORM (trans)->segment;
  const gboolean draws = trans->frame_common.mix > 0;

  if (!buffer || !trans->views.current)
    return TRUE;

  const gdouble interval = gst_stylize_views_take_interval (
      &trans->views, buffer);

  /* Both eyes of a stereo pair get the same mix. */
  if (gst_stylize_views_is_first (&trans->views) || !self->has_shown)
    follow_choice (self, interval / fabs (segment->rate));

  if (self->was_drawing && !draws)
    forget (self, "mix=0");
  self->was_drawing = draws;
  for (guint i = 0; draws && i < self->fade->len; i++)
    gst_stylize_chain_advance (gst_stylize_fade_entry (self->fade, i)->chain,
        buffer, segment, trans->frame_common.n_threads);
  return TRUE;
}

static GstFlowReturn
gst_stylize_generate_output (GstBaseTransform *trans, GstBuffer **out)
{
  GstStylize *self = GST_STYLIZE (trans);

  *out = g_steal_pointer (&trans->queued_buf);
  if (!*out)
    return GST_FLOW_OK;
  if (!self->has_shown || !self->parent.views.current)
    return GST_FLOW_NOT_NEGOTIATED;

  const GstFlowReturn flow = gst_stylize_fade_draw (
      self->fade, &self->canvas, out, self->parent.frame_common.mix);

  return flow == GST_FLOW_OK ? gst_stylize_canvas_finish (&self->canvas, out)
                             : flow;
}

static void
gst_stylize_render (GstStylizeTransform *trans, const GstVideoFrame *in,
    const GstVideoFrame *out, GError **error)
{
  gst_stylize_canvas_render (&GST_STYLIZE (trans)->canvas, in, out, error);
}

static void
gst_stylize_clear (GstStylizeTransform *trans)
{
  gst_stylize_canvas_clear (&GST_STYLIZE (trans)->canvas);
}

static gboolean
gst_stylize_start (GstBaseTransform *trans)
{
  GstStylize *self = GST_STYLIZE (trans);
  g_autoptr (GError) error = NULL;

  self->has_shown = FALSE;
  if (gst_stylize_choice_start (&self->choice, &error))
    return inherited.start (trans);
  gst_stylize_transform_error (&self->parent, error);
  return FALSE;
}

static gboolean
gst_stylize_stop (GstBaseTransform *trans)
{
  GstStylize *self = GST_STYLIZE (trans);

  g_array_set_size (self->fade, 0);
  gst_stylize_choice_stop (&self->choice);
  return inherited.stop (trans);
}

static gboolean
gst_stylize_sink_event (GstBaseTransform *trans, GstEvent *event)
{
  if (GST_EVENT_TYPE (event) == GST_EVENT_FLUSH_STOP) {
    forget (GST_STYLIZE (trans), "a flush");
    GST_STYLIZE (trans)->has_shown = FALSE;
  }
  return inherited.sink_event (trans, event);
}

/* A cut-out asks for alpha when caps are negotiated, but never causes that. */
static gboolean
gst_stylize_query (
    GstBaseTransform *trans, GstPadDirection direction, GstQuery *query)
{
  if (!GST_BASE_TRANSFORM_CLASS (parent_class)->query (trans, direction, query))
    return FALSE;

  g_autoptr (GstStylizeChain) wanted = gst_stylize_choice_get_wanted (
      &GST_STYLIZE (trans)->choice);

  if (GST_QUERY_TYPE (query) == GST_QUERY_CAPS &&
      (gst_stylize_chain_needs_alpha (wanted) ||
          gst_stylize_transform_is_transparent (
              GST_STYLIZE_TRANSFORM (trans)))) {
    gst_stylize_transparent_narrow (
        direction == GST_PAD_SINK ? trans->sinkpad : trans->srcpad, query);
    gst_stylize_transparent_avoid_a420 (query);
  }
  return TRUE;
}

/* While frames pass uncopied, upstream needs downstream's own answer. */
static gboolean
gst_stylize_propose_allocation (
    GstBaseTransform *trans, GstQuery *decide_query, GstQuery *query)
{
  GstStylize *self = GST_STYLIZE (trans);
  g_autoptr (GstStylizeChain) wanted = gst_stylize_choice_get_wanted (
      &self->choice);
  const gboolean passes = wanted->filters->len == 0 ||
      self->parent.frame_common.mix == 0;

  return inherited.propose_allocation (
      trans, passes ? NULL : decide_query, query);
}

static GObject *
get_child_by_index (GstChildProxy *proxy, guint index)
{
  g_autoptr (GstStylizeChain) wanted = gst_stylize_choice_get_wanted (
      &GST_STYLIZE (proxy)->choice);

  return index < wanted->filters->len
      ? gst_object_ref (wanted->filters->pdata[index])
      : NULL;
}

static guint
get_children_count (GstChildProxy *proxy)
{
  g_autoptr (GstStylizeChain) wanted = gst_stylize_choice_get_wanted (
      &GST_STYLIZE (proxy)->choice);

  return wanted->filters->len;
}

static void
child_proxy_init (GstChildProxyInterface *interface)
{
  interface->get_child_by_index = get_child_by_index;
  interface->get_children_count = get_children_count;
}

static void
gst_stylize_set_property (
    GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  GstStylize *self = GST_STYLIZE (object);

  if (id != PROP_STYLE)
    gst_stylize_settings_set (&self->parent.settings, id, value, spec);
  else
    gst_stylize_choice_set (&self->choice,
        g_value_get_string (value) ? g_value_get_string (value)
                                   : STYLIZE_DEFAULT_STYLE);
}

static GStrv
list_styles (GstStylize *self)
{
  g_autoptr (GError) damage = NULL;
  GStrv names = stylize_styles_list (&damage);

  if (damage)
    GST_WARNING_OBJECT (self, "%s", damage->message);
  return names;
}

static void
gst_stylize_get_property (
    GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  GstStylize *self = GST_STYLIZE (object);
  g_autoptr (GstStylizeChain) wanted = gst_stylize_choice_get_wanted (
      &self->choice);

  if (id == PROP_STYLE)
    g_value_set_string (value, wanted->style);
  else if (id == PROP_STYLES)
    g_value_take_boxed (value, list_styles (self));
  else
    gst_stylize_settings_get (&self->parent.settings, id, value);
}

static void
gst_stylize_dispose (GObject *object)
{
  GstStylize *self = GST_STYLIZE (object);

  gst_stylize_choice_clear (&self->choice);
  g_clear_pointer (&self->fade, g_array_unref);
  G_OBJECT_CLASS (parent_class)->dispose (object);
}

static void
gst_stylize_class_init (GstStylizeClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GstBaseTransformClass *trans_class = GST_BASE_TRANSFORM_CLASS (klass);

  gst_stylize_transform_class_init (klass);
  gst_stylize_transform_class_describe (klass, &description);
  inherited = *trans_class;

  object_class->set_property = gst_stylize_set_property;
  object_class->get_property = gst_stylize_get_property;
  object_class->dispose = gst_stylize_dispose;

  g_object_class_install_property (object_class, PROP_STYLE,
      g_param_spec_string ("style", "Style",
          "A name such as neon or blurred-room, or a chain of filters such as "
          "\"olkline gain=2 ! bloom\"",
          STYLIZE_DEFAULT_STYLE,
          G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS |
              GST_PARAM_MUTABLE_PLAYING));
  g_object_class_install_property (object_class, PROP_STYLES,
      g_param_spec_boxed ("styles", "Styles",
          "The names of the built-in styles, and then of the user's",
          G_TYPE_STRV, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));

  trans_class->start = gst_stylize_start;
  trans_class->stop = gst_stylize_stop;
  trans_class->sink_event = gst_stylize_sink_event;
  trans_class->query = gst_stylize_query;
  trans_class->propose_allocation = gst_stylize_propose_allocation;
  trans_class->generate_output = gst_stylize_generate_output;

  klass->configure = gst_stylize_configure;
  klass->must_write = gst_stylize_must_write;
  klass->render = gst_stylize_render;
  klass->clear = gst_stylize_clear;
}

static void
gst_stylize_init (GstStylize *self)
{
  gst_stylize_choice_init (&self->choice, &self->parent, STYLIZE_DEFAULT_STYLE);
  self->fade = gst_stylize_fade_new ();
  self->canvas.element = &self->parent;
}
