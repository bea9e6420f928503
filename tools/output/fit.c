/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "output/fit.h"

#include <gst/video/gstvideofilter.h>

#include "chain/element.h"
#include "output/range.h"

G_DECLARE_FINAL_TYPE (Fit, fit, TOOL, FIT, GstVideoFilter)

struct _Fit {
  GstVideoFilter parent;

  FitRules rules;
  GstCaps *wanted; /* fields that replace the first frame's */
  GstCaps *first; /* the input's caps, once a frame has come */
  GstVideoConverter *converter; /* NULL while frames can pass as they are */
  gboolean changes_range; /* after the converter */
};

enum { PROP_EVEN = 1, PROP_LEAST_SIZE, PROP_FIELD_ORDER, PROP_CAPS };

G_DEFINE_TYPE (Fit, fit, GST_TYPE_VIDEO_FILTER)

static gint
cut (gint size, gint step)
{
  return MAX (size - size % step, step);
}

/* What is kept of the first frame. */
static GstVideoRectangle
find_kept (const Fit *self, const GstVideoInfo *first)
{
  const gint step = self->rules.is_even ? 2 : 1;

  /* Each field needs an even height. */
  return (GstVideoRectangle){ .w = cut (first->width, step),
    .h = cut (first->height,
        GST_VIDEO_INFO_IS_INTERLACED (first) ? step * step : step) };
}

/* Where that goes in the output. A frame that is too small gets a transparent
 * margin if it can have one, and is enlarged if not. */
static GstVideoRectangle
find_place (const Fit *self, const GstVideoInfo *first)
{
  GstVideoRectangle place = find_kept (self, first);

  if (!GST_VIDEO_INFO_HAS_ALPHA (first)) {
    place.w = MAX (place.w, self->rules.least_size);
    place.h = MAX (place.h, self->rules.least_size);
  }
  return place;
}

static gboolean
set_field (GQuark name, const GValue *value, gpointer structure)
{
  gst_structure_id_set_value (structure, name, value);
  return TRUE;
}

static GstCaps *
make_output_caps (const Fit *self, const GstCaps *first_caps)
{
  GstCaps *caps = gst_caps_copy (first_caps);
  GstVideoInfo first;

  gst_structure_foreach (gst_caps_get_structure (self->wanted, 0), set_field,
      gst_caps_get_structure (caps, 0));
  if (!gst_video_info_from_caps (&first, caps))
    return caps;

  const GstVideoRectangle kept = find_kept (self, &first);
  const GstVideoRectangle place = find_place (self, &first);

  gst_util_fraction_multiply (first.par_n, first.par_d, kept.w * place.h,
      kept.h * place.w, &first.par_n, &first.par_d);
  gst_caps_set_simple (caps, "width", G_TYPE_INT,
      MAX (place.w, self->rules.least_size), "height", G_TYPE_INT,
      MAX (place.h, self->rules.least_size), "pixel-aspect-ratio",
      GST_TYPE_FRACTION, first.par_n, first.par_d, NULL);

  /* Without one, x264enc puts the bottom field first. */
  if (GST_VIDEO_INFO_IS_INTERLACED (&first) && self->rules.field_order)
    gst_caps_set_simple (caps, "field-order", G_TYPE_STRING,
        gst_video_field_order_to_string (self->rules.field_order), NULL);
  return caps;
}

static GstCaps *
fit_transform_caps (GstBaseTransform *trans, GstPadDirection direction,
    GstCaps *caps, GstCaps *filter)
{
  const Fit *self = TOOL_FIT (trans);
  g_autoptr (GstCaps) other = direction == GST_PAD_SINK &&
          gst_caps_is_fixed (caps)
      ? make_output_caps (self, self->first ? self->first : caps)
      : gst_pad_get_pad_template_caps (trans->srcpad);

  return filter
      ? gst_caps_intersect_full (filter, other, GST_CAPS_INTERSECT_FIRST)
      : gst_caps_ref (other);
}

static gboolean
has_same_shape (const GstVideoInfo *a, const GstVideoInfo *b)
{
  return a->width == b->width && a->height == b->height &&
      a->par_n == b->par_n && a->par_d == b->par_d;
}

static GstVideoRectangle
find_letterbox (const GstVideoInfo *in, const GstVideoInfo *out)
{
  const gdouble stretch = (gdouble) in->width * in->par_n / in->par_d /
      in->height /
      ((gdouble) out->width * out->par_n / out->par_d / out->height);
  const gint width = MAX (
      GST_ROUND_DOWN_2 ((gint) (out->width * MIN (stretch, 1) + 1)), 2);
  const gint height = MAX (
      GST_ROUND_DOWN_2 ((gint) (out->height / MAX (stretch, 1) + 1)), 2);
  const GstVideoRectangle box = { .w = MIN (width, out->width),
    .h = MIN (height, out->height) };

  return (GstVideoRectangle){ GST_ROUND_DOWN_2 ((out->width - box.w) / 2),
    GST_ROUND_DOWN_2 ((out->height - box.h) / 2), box.w, box.h };
}

static gboolean
fit_set_info (GstVideoFilter *filter, GstCaps *in_caps, GstVideoInfo *in,
    GstCaps *out_caps, GstVideoInfo *out)
{
  Fit *self = TOOL_FIT (filter);
  const gboolean passes = has_same_shape (in, out) && in->finfo == out->finfo &&
      gst_video_colorimetry_is_equal (&in->colorimetry, &out->colorimetry);
  GstVideoInfo first = *in, source = *in, target = *out;

  g_clear_pointer (&self->converter, gst_video_converter_free);
  gst_base_transform_set_passthrough (GST_BASE_TRANSFORM (self), passes);
  if (passes)
    return TRUE;
  if (self->first)
    gst_video_info_from_caps (&first, self->first);

  const gboolean is_like_first = has_same_shape (in, &first);
  const GstVideoRectangle from = is_like_first
      ? find_kept (self, in)
      : (GstVideoRectangle){ .w = in->width, .h = in->height };
  const GstVideoRectangle to = is_like_first ? find_place (self, in)
                                             : find_letterbox (in, out);

  /* The converter refuses a change of these. */
  source.fps_n = out->fps_n;
  source.fps_d = out->fps_d;
  source.interlace_mode = out->interlace_mode;

  self->changes_range = range_is_missed (in, out);
  if (self->changes_range)
    target.colorimetry.range = in->colorimetry.range;
  self->converter = gst_video_converter_new (&source, &target,
      gst_structure_new ("options", GST_VIDEO_CONVERTER_OPT_SRC_WIDTH,
          G_TYPE_INT, MIN (from.w, in->width),
          GST_VIDEO_CONVERTER_OPT_SRC_HEIGHT, G_TYPE_INT,
          MIN (from.h, in->height), GST_VIDEO_CONVERTER_OPT_DEST_X, G_TYPE_INT,
          to.x, GST_VIDEO_CONVERTER_OPT_DEST_Y, G_TYPE_INT, to.y,
          GST_VIDEO_CONVERTER_OPT_DEST_WIDTH, G_TYPE_INT, to.w,
          GST_VIDEO_CONVERTER_OPT_DEST_HEIGHT, G_TYPE_INT, to.h,
          GST_VIDEO_CONVERTER_OPT_BORDER_ARGB, G_TYPE_UINT, 0, NULL));
  return self->converter != NULL;
}

static void
fit_before_transform (GstBaseTransform *trans, GstBuffer *frame)
{
  Fit *self = TOOL_FIT (trans);
  const GstVideoInfo *out = &GST_VIDEO_FILTER (self)->out_info;
  const gboolean wants_top_first = GST_VIDEO_INFO_FIELD_ORDER (out) ==
      GST_VIDEO_FIELD_ORDER_TOP_FIELD_FIRST;

  /* Not at the first caps, which are a decoder's guess if video starts late. */
  if (!self->first)
    self->first = gst_pad_get_current_caps (trans->sinkpad);

  if (out->interlace_mode == GST_VIDEO_INTERLACE_MODE_MIXED &&
      self->rules.field_order &&
      GST_BUFFER_FLAG_IS_SET (frame, GST_VIDEO_BUFFER_FLAG_INTERLACED) &&
      GST_BUFFER_FLAG_IS_SET (frame, GST_VIDEO_BUFFER_FLAG_TFF) !=
          wants_top_first)
    GST_ELEMENT_WARNING (self, STREAM, FORMAT,
        ("the video changes its field order, so a part of it will judder; a "
         ".webm is deinterlaced"),
        (NULL));
}

static GstFlowReturn
fit_transform_frame (
    GstVideoFilter *filter, GstVideoFrame *in, GstVideoFrame *out)
{
  gst_video_converter_frame (TOOL_FIT (filter)->converter, in, out);
  if (TOOL_FIT (filter)->changes_range)
    range_change (out);
  return GST_FLOW_OK;
}

static void
fit_set_property (
    GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  FitRules *rules = &TOOL_FIT (object)->rules;

  if (id == PROP_CAPS)
    gst_caps_replace (&TOOL_FIT (object)->wanted, g_value_get_boxed (value));
  else if (id == PROP_EVEN)
    rules->is_even = g_value_get_int (value);
  else if (id == PROP_LEAST_SIZE)
    rules->least_size = g_value_get_int (value);
  else
    rules->field_order = g_value_get_int (value);
}

static void
fit_finalize (GObject *object)
{
  Fit *self = TOOL_FIT (object);

  gst_clear_caps (&self->wanted);
  gst_clear_caps (&self->first);
  g_clear_pointer (&self->converter, gst_video_converter_free);
  G_OBJECT_CLASS (fit_parent_class)->finalize (object);
}

static void
fit_class_init (FitClass *klass)
{
  static const gchar *const names[] = { [PROP_EVEN] = "even",
    [PROP_LEAST_SIZE] = "least-size",
    [PROP_FIELD_ORDER] = "field-order" };
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  element_class_describe (GST_ELEMENT_CLASS (klass),
      "Gives every frame the caps of the first", "video/x-raw");

  object_class->set_property = fit_set_property;
  object_class->finalize = fit_finalize;
  for (guint id = 1; id < G_N_ELEMENTS (names); id++)
    g_object_class_install_property (object_class, id,
        g_param_spec_int (
            names[id], NULL, NULL, 0, G_MAXINT, 0, G_PARAM_WRITABLE));
  g_object_class_install_property (object_class, PROP_CAPS,
      g_param_spec_boxed ("caps", NULL, NULL, GST_TYPE_CAPS, G_PARAM_WRITABLE));

  GST_BASE_TRANSFORM_CLASS (klass)->transform_caps = fit_transform_caps;
  GST_BASE_TRANSFORM_CLASS (klass)->before_transform = fit_before_transform;
  GST_VIDEO_FILTER_CLASS (klass)->set_info = fit_set_info;
  GST_VIDEO_FILTER_CLASS (klass)->transform_frame = fit_transform_frame;
}

static void
fit_init (Fit *self)
{
}

void
fit_add (Launch *launch, const gchar *raw_caps, const FitRules *rules)
{
  gst_element_register (NULL, "fit", GST_RANK_NONE, fit_get_type ());
  if (!rules->converts)
    g_string_append_printf (
        launch->run, " ! videoconvert ! video/x-raw,%s", raw_caps);
  g_string_append_printf (launch->run,
      " ! fit caps=\"video/x-raw,%s\" even=%d least-size=%d field-order=%d",
      raw_caps, rules->is_even, rules->least_size, rules->field_order);
  g_string_append_printf (launch->shown,
      " ! videoconvert ! videoscale ! video/x-raw,%s%s", raw_caps,
      rules->is_even ? ",width=[2,16384,2],height=[2,16384,2]" : "");
}
