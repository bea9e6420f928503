/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "style/gststylizecanvas.h"

#include "base/gststylizeallocator.h"
#include "effects/dissolve.h"
#include "frame/buffer.h"
#include "meta/gststylizegbuffer.h"

/* A sink's own kind of pool may be tied to a device, and is left alone. */
static void
set_resting (GstStylizeCanvas *self, gboolean is_resting)
{
  if (is_resting == self->is_resting)
    return;

  g_autoptr (GstBufferPool) pool = gst_base_transform_get_buffer_pool (
      GST_BASE_TRANSFORM (self->element));

  if (pool && G_OBJECT_TYPE (pool) == GST_TYPE_VIDEO_BUFFER_POOL)
    gst_buffer_pool_set_active (pool, !is_resting);
  self->is_resting = is_resting;
}

static GstFlowReturn
take_frame (GstStylizeCanvas *self, GstBuffer *like, gboolean is_last,
    GstBuffer **frame)
{
  GstBaseTransform *trans = GST_BASE_TRANSFORM (self->element);
  const GstBaseTransformClass *klass = GST_BASE_TRANSFORM_GET_CLASS (trans);

  if (is_last) {
    set_resting (self, FALSE);
    return gst_stylize_transform_allocate (self->element, like, frame);
  }

  if (!self->spares)
    self->spares = gst_stylize_allocator_new_pool (&self->element->info);
  if (gst_buffer_pool_acquire_buffer (self->spares, frame, NULL) !=
      GST_FLOW_OK) {
    GST_ELEMENT_ERROR (trans, RESOURCE, NO_SPACE_LEFT,
        ("Out of memory for a frame between two filters"), (NULL));
    return GST_FLOW_ERROR;
  }
  klass->copy_metadata (trans, like, *frame);
  return GST_FLOW_OK;
}

/* `element` draws `in`, which need not be the picture that it replaces. */
static GstFlowReturn
draw (GstStylizeCanvas *self, GstBuffer **picture, GstStylizeTransform *element,
    GstBuffer *in, gboolean is_last)
{
  g_autoptr (GstBuffer) out = NULL;
  GstFlowReturn flow = take_frame (self, *picture, is_last, &out);

  if (flow == GST_FLOW_OK)
    flow = GST_BASE_TRANSFORM_GET_CLASS (element)->transform (
        GST_BASE_TRANSFORM (element), in, out);
  gst_buffer_replace (picture, out);
  self->has_output = is_last && flow == GST_FLOW_OK;
  return flow;
}

static GstFlowReturn
run_pass (GstStylizeCanvas *self, GstBuffer **picture, StylizeGraphFunc pass,
    GstBuffer *in, gboolean is_last)
{
  const gboolean is_cropped = gst_stylize_gbuffer_is_cropped (
      *picture, &self->element->info);

  self->pass = pass;

  const GstFlowReturn flow = draw (self, picture, self->element, in, is_last);

  /* As in a filter: with the crop meta gone, the maps would seem to fit. */
  if (flow == GST_FLOW_OK && is_cropped)
    gst_stylize_gbuffer_remove (*picture);
  return flow;
}

GstFlowReturn
gst_stylize_canvas_filter (GstStylizeCanvas *self, GstBuffer **picture,
    GstStylizeTransform *filter, gboolean is_last)
{
  if (gst_stylize_transform_draws_in_place (
          filter, *picture, is_last ? self->element : NULL))
    return GST_BASE_TRANSFORM_GET_CLASS (filter)->transform (
        GST_BASE_TRANSFORM (filter), *picture, *picture);
  return draw (self, picture, filter, *picture, is_last);
}

GstFlowReturn
gst_stylize_canvas_mix (GstStylizeCanvas *self, GstBuffer **picture,
    GstBuffer *under, gdouble share, gboolean is_last)
{
  /* It has to outlive its mapping. */
  g_autoptr (GstBuffer) over = gst_buffer_ref (*picture);
  GstVideoFrame frame;

  if (!gst_stylize_transform_map_input (
          self->element, over, GST_MAP_READ, &frame))
    return GST_BASE_TRANSFORM_FLOW_DROPPED;

  self->over = &frame;
  self->share = stylize_byte (share * 255);

  const GstFlowReturn flow = run_pass (
      self, picture, stylize_dissolve, under, is_last);

  self->over = NULL;
  gst_video_frame_unmap (&frame);
  return flow;
}

GstFlowReturn
gst_stylize_canvas_blacken (
    GstStylizeCanvas *self, GstBuffer **picture, gboolean is_last)
{
  return run_pass (self, picture, stylize_dissolve_to_black, *picture, is_last);
}

GstFlowReturn
gst_stylize_canvas_finish (GstStylizeCanvas *self, GstBuffer **picture)
{
  GstFlowReturn flow = GST_FLOW_OK;

  if (!self->has_output &&
      !gst_stylize_transform_can_pass_on (self->element, *picture))
    flow = run_pass (self, picture, stylize_walk_keep, *picture, TRUE);
  set_resting (self, !self->has_output);
  self->has_output = FALSE;
  return flow;
}

void
gst_stylize_canvas_render (GstStylizeCanvas *self,
    const GstVideoFrame *in_frame, const GstVideoFrame *out_frame,
    GError **error)
{
  const StylizeFormat *format = &self->element->format;
  const gint n_fields = stylize_frame_count_fields (in_frame);
  StylizeDissolve dissolve = { .share = self->share };
  StylizeImage in, out;
  const StylizeContext context = gst_stylize_transform_begin (
      self->element, in_frame->buffer, &in, error);

  for (gint field = 0; field < n_fields; field++) {
    stylize_image_init (&in, format, in_frame, field, n_fields);
    stylize_image_init (&out, format, out_frame, field, n_fields);
    if (self->over)
      stylize_image_init (&dissolve.over, format, self->over, field, n_fields);
    stylize_context_render (&context, &out, self->pass, &dissolve);
  }
}

void
gst_stylize_canvas_clear (GstStylizeCanvas *self)
{
  g_clear_pointer (&self->spares, gst_stylize_allocator_free_pool);
}
