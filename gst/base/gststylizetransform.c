/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/gststylizetransform.h"

#include <string.h>

#include "base/gststylizeallocator.h"
#include "base/gststylizetransparent.h"
#include "config.h"
#include "frame/buffer.h"

static gpointer parent_class;

static void
post (GstStylizeTransform *self, GstMessageType type, const GError *error)
{
  gst_element_message_full (GST_ELEMENT (self), type, error->domain,
      error->code, g_utf8_make_valid (error->message, -1), NULL, __FILE__,
      GST_FUNCTION, __LINE__);
}

void
gst_stylize_transform_error (GstStylizeTransform *self, const GError *error)
{
  post (self, GST_MESSAGE_ERROR, error);
}

void
gst_stylize_transform_warn (GstStylizeTransform *self, const GError *warning)
{
  GST_OBJECT_LOCK (self);
  const gboolean has_bus = GST_ELEMENT_BUS (self) != NULL;

  if (!has_bus)
    self->early_warnings = g_slist_append (
        self->early_warnings, g_error_copy (warning));
  GST_OBJECT_UNLOCK (self);

  if (has_bus)
    post (self, GST_MESSAGE_WARNING, warning);
}

static void
post_early_warnings (GstStylizeTransform *self)
{
  GST_OBJECT_LOCK (self);
  g_autoslist (GError) warnings = g_steal_pointer (&self->early_warnings);
  GST_OBJECT_UNLOCK (self);

  for (const GSList *item = warnings; item; item = item->next)
    post (self, GST_MESSAGE_WARNING, item->data);
}

static void
free_state (GstStylizeTransform *self)
{
  GST_STYLIZE_TRANSFORM_GET_CLASS (self)->clear (self);
  gst_stylize_views_clear (&self->views);
  g_clear_pointer (&self->workers, stylize_workers_free);
}

static void
copy_settings (GstStylizeTransform *self)
{
  GST_OBJECT_LOCK (self);
  self->frame_common = self->settings.common;
  memcpy (self->frame_settings, self->settings.effect,
      self->settings.description->settings_size);
  GST_OBJECT_UNLOCK (self);
}

gboolean
gst_stylize_transform_is_transparent (GstStylizeTransform *self)
{
  GST_OBJECT_LOCK (self);
  const gboolean transparent = self->settings.common.transparent;
  GST_OBJECT_UNLOCK (self);

  return transparent;
}

static gboolean
gst_stylize_transform_query (
    GstBaseTransform *trans, GstPadDirection direction, GstQuery *query)
{
  if (!GST_BASE_TRANSFORM_CLASS (parent_class)->query (trans, direction, query))
    return FALSE;
  if (GST_QUERY_TYPE (query) == GST_QUERY_CAPS &&
      gst_stylize_transform_is_transparent (GST_STYLIZE_TRANSFORM (trans)))
    gst_stylize_transparent_narrow (
        direction == GST_PAD_SINK ? trans->sinkpad : trans->srcpad, query);
  return TRUE;
}

gboolean
gst_stylize_transform_configure (
    GstStylizeTransform *self, const GstVideoInfo *info)
{
  const GstStylizeTransformClass *klass = GST_STYLIZE_TRANSFORM_GET_CLASS (
      self);
  g_autoptr (GError) error = NULL;

  /* Any reconfiguration comes here, and must not make the picture jump. */
  if (self->views.current && gst_video_info_is_equal (info, &self->info))
    return TRUE;

  GST_DEBUG_OBJECT (self, "new caps, so all averages start afresh: %s %dx%d",
      GST_VIDEO_INFO_NAME (info), info->width, info->height);
  free_state (self);
  gst_stylize_views_init (
      &self->views, info, self->settings.description->effect->size);
  self->views.element = GST_ELEMENT (self);
  self->workers = stylize_workers_new (GST_ELEMENT (self));
  self->info = *info;
  stylize_format_init (&self->format, info);
  if (!klass->configure || klass->configure (self, &error))
    return TRUE;

  free_state (self);
  gst_stylize_transform_error (self, error);
  return FALSE;
}

static gboolean
gst_stylize_transform_set_info (GstVideoFilter *filter, GstCaps *in_caps,
    GstVideoInfo *in_info, GstCaps *out_caps, GstVideoInfo *out_info)
{
  GstStylizeTransform *self = GST_STYLIZE_TRANSFORM (filter);

  if (!self->views.current && gst_stylize_transform_is_transparent (self) &&
      !gst_stylize_transparent_require (GST_ELEMENT (self), in_info))
    return FALSE;
  return gst_stylize_transform_configure (self, in_info);
}

gboolean
gst_stylize_transform_start (GstBaseTransform *trans)
{
  GstStylizeTransform *self = GST_STYLIZE_TRANSFORM (trans);

  post_early_warnings (self);
  copy_settings (self);
  gst_base_transform_set_passthrough (
      trans, !GST_STYLIZE_TRANSFORM_GET_CLASS (self)->must_write (self, NULL));
  self->warned_of_bad_frames = self->warned_of_alpha = FALSE;
  self->upstream_knows_downstream = FALSE;
  return TRUE;
}

static gboolean
gst_stylize_transform_stop (GstBaseTransform *trans)
{
  free_state (GST_STYLIZE_TRANSFORM (trans));
  return TRUE;
}

static gboolean
gst_stylize_transform_sink_event (GstBaseTransform *trans, GstEvent *event)
{
  if (GST_EVENT_TYPE (event) == GST_EVENT_FLUSH_STOP)
    gst_stylize_views_forget (&GST_STYLIZE_TRANSFORM (trans)->views, "a flush");
  return GST_BASE_TRANSFORM_CLASS (parent_class)->sink_event (trans, event);
}

static gboolean
gst_stylize_transform_decide_allocation (
    GstBaseTransform *trans, GstQuery *query)
{
  g_atomic_int_set (&GST_STYLIZE_TRANSFORM (trans)->downstream_reads_meta,
      gst_query_find_allocation_meta (query, GST_VIDEO_META_API_TYPE, NULL));
  g_atomic_int_set (&GST_STYLIZE_TRANSFORM (trans)->downstream_takes_any,
      gst_stylize_allocator_offer (query));
  return GST_BASE_TRANSFORM_CLASS (parent_class)
      ->decide_allocation (trans, query);
}

static gboolean
gst_stylize_transform_propose_allocation (
    GstBaseTransform *trans, GstQuery *decide_query, GstQuery *query)
{
  GST_STYLIZE_TRANSFORM (trans)->upstream_knows_downstream = decide_query ==
      NULL;
  if (!GST_BASE_TRANSFORM_CLASS (parent_class)
           ->propose_allocation (trans, decide_query, query))
    return FALSE;

  /* In passthrough this is downstream's answer. Its pool stays free for us:
   * shared with upstream, a small one would run dry once `mix` rises. */
  for (guint i = 0;
       !decide_query && i < gst_query_get_n_allocation_pools (query); i++) {
    guint size, least;

    gst_query_parse_nth_allocation_pool (query, i, NULL, &size, &least, NULL);
    gst_query_set_nth_allocation_pool (query, i, NULL, size, least, 0);
  }
  return TRUE;
}

/* Nothing moves, so metas about size and position stay true. Only those that
 * describe the input's memory do not. */
static gboolean
gst_stylize_transform_transform_meta (
    GstBaseTransform *trans, GstBuffer *out, GstMeta *meta, GstBuffer *in)
{
  if (meta->info->api == GST_VIDEO_CROP_META_API_TYPE)
    return !stylize_buffer_get_window (
        in, &GST_STYLIZE_TRANSFORM (trans)->info);
  return meta->info->api != GST_VIDEO_META_API_TYPE;
}

/* Upstream may use any strides with us, which downstream might not expect. */
static gboolean
downstream_can_read (GstStylizeTransform *self, GstBuffer *buffer)
{
  const GstVideoMeta *meta = gst_buffer_get_video_meta (buffer);

  if (!meta || g_atomic_int_get (&self->downstream_reads_meta))
    return TRUE;
  for (guint i = 0; i < MIN (meta->n_planes, GST_VIDEO_MAX_PLANES); i++) {
    if (meta->stride[i] != self->info.stride[i] ||
        meta->offset[i] != self->info.offset[i])
      return FALSE;
  }
  return TRUE;
}

/* An encoder may hold more frames than upstream has, unless upstream was told.
 * Telling it now is no cure: a running camera cannot add buffers. */
static gboolean
suits_downstream (GstStylizeTransform *self, GstBuffer *buffer)
{
  return downstream_can_read (self, buffer) &&
      !stylize_buffer_is_scarce (buffer);
}

gboolean
gst_stylize_transform_can_pass_on (GstStylizeTransform *self, GstBuffer *buffer)
{
  return self->upstream_knows_downstream || suits_downstream (self, buffer);
}

/* That saves copying what stays as it is, and a chain keeps one frame in the
 * cache. Bands and fields would read each other's results. */
gboolean
gst_stylize_transform_draws_in_place (
    GstStylizeTransform *self, GstBuffer *buffer, GstStylizeTransform *outlet)
{
  return self->frame_common.n_threads == 1 &&
      !GST_VIDEO_INFO_IS_INTERLACED (&self->info) &&
      stylize_buffer_can_be_drawn_on (buffer) &&
      (!outlet ||
          (g_atomic_int_get (&outlet->downstream_takes_any) &&
              suits_downstream (outlet, buffer)));
}

gboolean
gst_stylize_transform_advance (
    GstStylizeTransform *self, GstBuffer *buffer, const GstSegment *segment)
{
  const GstClockTime time = segment->format == GST_FORMAT_TIME
      ? gst_segment_to_stream_time (
            segment, GST_FORMAT_TIME, GST_BUFFER_PTS (buffer))
      : GST_CLOCK_TIME_NONE;

  if (GST_CLOCK_TIME_IS_VALID (time))
    gst_object_sync_values (GST_OBJECT (self), time);
  copy_settings (self);
  gst_stylize_views_advance (&self->views, buffer, time, segment->rate);
  if (self->views.current)
    gst_stylize_transparent_check (GST_ELEMENT (self),
        self->frame_common.transparent, &self->info, &self->warned_of_alpha);
  return GST_STYLIZE_TRANSFORM_GET_CLASS (self)->must_write (self, buffer);
}

static void
gst_stylize_transform_before_transform (
    GstBaseTransform *trans, GstBuffer *buffer)
{
  GstStylizeTransform *self = GST_STYLIZE_TRANSFORM (trans);
  const gboolean was_passthrough = gst_base_transform_is_passthrough (trans);
  const gboolean passthrough = !gst_stylize_transform_advance (
                                   self, buffer, &trans->segment) &&
      (was_passthrough || gst_stylize_transform_can_pass_on (self, buffer));

  /* The base class acts on this before it handles the buffer. */
  if (passthrough != was_passthrough) {
    GST_DEBUG_OBJECT (self, "passthrough goes %s", passthrough ? "on" : "off");
    gst_base_transform_set_passthrough (trans, passthrough);
    gst_base_transform_reconfigure_src (trans);
  }
}

/* What `annotate` adds goes on the input. From there the base class passes it
 * on, or copies it to the frame that it writes. */
static GstFlowReturn
gst_stylize_transform_generate_output (GstBaseTransform *trans, GstBuffer **out)
{
  GstStylizeTransform *self = GST_STYLIZE_TRANSFORM (trans);
  const GstStylizeTransformClass *klass = GST_STYLIZE_TRANSFORM_GET_CLASS (
      self);
  GstFlowReturn flow = GST_FLOW_OK;

  if (trans->queued_buf && klass->annotate)
    flow = self->views.current ? klass->annotate (self, &trans->queued_buf)
                               : GST_FLOW_NOT_NEGOTIATED;
  if (flow == GST_FLOW_OK)
    return GST_BASE_TRANSFORM_CLASS (parent_class)
        ->generate_output (trans, out);

  gst_clear_buffer (&trans->queued_buf);
  return flow;
}

static GstFlowReturn
gst_stylize_transform_prepare_output_buffer (
    GstBaseTransform *trans, GstBuffer *in, GstBuffer **out)
{
  GstStylizeTransform *self = GST_STYLIZE_TRANSFORM (trans);

  if (gst_stylize_transform_draws_in_place (self, in, self)) {
    *out = in;
    return GST_FLOW_OK;
  }
  return gst_stylize_transform_allocate (self, in, out);
}

GstFlowReturn
gst_stylize_transform_allocate (
    GstStylizeTransform *self, GstBuffer *in, GstBuffer **out)
{
  GstBaseTransform *trans = GST_BASE_TRANSFORM (self);
  const GstFlowReturn flow = GST_BASE_TRANSFORM_CLASS (parent_class)
                                 ->prepare_output_buffer (trans, in, out);

  if (flow == GST_FLOW_ERROR)
    GST_ELEMENT_ERROR (trans, RESOURCE, NO_SPACE_LEFT,
        ("Out of memory for an output frame of %" G_GSIZE_FORMAT " bytes",
            self->info.size),
        (NULL));
  return flow;
}

/* Cameras do deliver the odd short frame: that must not end the stream. */
gboolean
gst_stylize_transform_map_input (GstStylizeTransform *self, GstBuffer *buffer,
    GstMapFlags flags, GstVideoFrame *frame)
{
  g_autoptr (GError) error = NULL;

  if (!stylize_frame_map (frame, &self->info, buffer, flags, &error)) {
    GST_DEBUG_OBJECT (self, "dropping a frame: %s", error->message);
    if (!self->warned_of_bad_frames)
      GST_ELEMENT_WARNING (self, STREAM, FORMAT,
          ("Dropping a frame: %s", error->message), (NULL));
  }
  self->warned_of_bad_frames = error != NULL;
  return !error;
}

StylizeContext
gst_stylize_transform_begin (GstStylizeTransform *self, GstBuffer *buffer,
    StylizeImage *image, GError **error)
{
  GstStylizeView *view = self->views.current;

  return (StylizeContext){
    .element = GST_ELEMENT (self),
    .image = image,
    .n_bands = stylize_workers_resize (
        self->workers, self->frame_common.n_threads),
    .number = ++view->number,
    .interval = gst_stylize_views_take_interval (&self->views, buffer),
    .time = view->stream_time,
    .transparent = self->frame_common.transparent && self->format.has_alpha,
    .memory = &view->memory,
    .workers = self->workers,
    .error = error,
  };
}

GstFlowReturn
gst_stylize_transform_fail (GstStylizeTransform *self, const GError *error)
{
  g_autoptr (GError) described = g_error_new (
      error->domain, error->code, "Cannot draw a frame: %s", error->message);

  /* Its planes may be half written. */
  self->views.current->number++;
  gst_stylize_transform_error (self, described);
  return GST_FLOW_ERROR;
}

/* GstVideoFilter's own would push an unwritten frame if a map failed. */
static GstFlowReturn
gst_stylize_transform_transform (
    GstBaseTransform *trans, GstBuffer *in_buffer, GstBuffer *out_buffer)
{
  GstStylizeTransform *self = GST_STYLIZE_TRANSFORM (trans);
  g_autoptr (GError) error = NULL;
  GstVideoFrame in, out;

  if (!self->views.current)
    return GST_FLOW_NOT_NEGOTIATED;
  if (!gst_stylize_transform_map_input (self, in_buffer,
          out_buffer == in_buffer ? GST_MAP_READWRITE : GST_MAP_READ, &in))
    return GST_BASE_TRANSFORM_FLOW_DROPPED;

  if (out_buffer == in_buffer) {
    GST_STYLIZE_TRANSFORM_GET_CLASS (self)->render (self, &in, &in, &error);
  } else if (stylize_frame_map (
                 &out, &self->info, out_buffer, GST_MAP_WRITE, &error)) {
    GST_STYLIZE_TRANSFORM_GET_CLASS (self)->render (self, &in, &out, &error);
    gst_video_frame_unmap (&out);
  } else {
    g_prefix_error (&error, "downstream gave a bad buffer: ");
  }
  gst_video_frame_unmap (&in);
  return error ? gst_stylize_transform_fail (self, error) : GST_FLOW_OK;
}

static void
gst_stylize_transform_constructed (GObject *object)
{
  GstStylizeTransform *self = GST_STYLIZE_TRANSFORM (object);
  const GstStylizeTransformClass *klass = GST_STYLIZE_TRANSFORM_GET_CLASS (
      self);

  G_OBJECT_CLASS (parent_class)->constructed (object);
  gst_stylize_settings_init (&self->settings, GST_ELEMENT (self),
      klass->description, klass->properties);
  self->frame_settings = g_malloc0 (klass->description->settings_size);
}

static void
gst_stylize_transform_set_property (
    GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  gst_stylize_settings_set (
      &GST_STYLIZE_TRANSFORM (object)->settings, id, value, spec);
}

static void
gst_stylize_transform_get_property (
    GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  gst_stylize_settings_get (
      &GST_STYLIZE_TRANSFORM (object)->settings, id, value);
}

void
gst_stylize_transform_finalize (GObject *object)
{
  GstStylizeTransform *self = GST_STYLIZE_TRANSFORM (object);

  gst_stylize_settings_clear (&self->settings);
  g_slist_free_full (self->early_warnings, (GDestroyNotify) g_error_free);
  g_free (self->frame_settings);
  G_OBJECT_CLASS (parent_class)->finalize (object);
}

void
gst_stylize_transform_class_init (GstStylizeTransformClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GstBaseTransformClass *trans_class = GST_BASE_TRANSFORM_CLASS (klass);

  parent_class = g_type_class_peek_parent (klass);

  object_class->constructed = gst_stylize_transform_constructed;
  object_class->finalize = gst_stylize_transform_finalize;

  trans_class->start = gst_stylize_transform_start;
  trans_class->stop = gst_stylize_transform_stop;
  trans_class->query = gst_stylize_transform_query;
  trans_class->sink_event = gst_stylize_transform_sink_event;
  trans_class->decide_allocation = gst_stylize_transform_decide_allocation;
  trans_class->propose_allocation = gst_stylize_transform_propose_allocation;
  trans_class->transform_meta = gst_stylize_transform_transform_meta;
  trans_class->before_transform = gst_stylize_transform_before_transform;
  trans_class->generate_output = gst_stylize_transform_generate_output;
  trans_class->prepare_output_buffer =
      gst_stylize_transform_prepare_output_buffer;
  trans_class->transform = gst_stylize_transform_transform;
  trans_class->transform_ip = NULL;
  GST_VIDEO_FILTER_CLASS (klass)->set_info = gst_stylize_transform_set_info;
}

void
gst_stylize_transform_class_describe (
    GstStylizeTransformClass *klass, const GstStylizeDescription *description)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GstElementClass *element_class = GST_ELEMENT_CLASS (klass);
  g_autoptr (GstCaps) caps = gst_caps_from_string (description->caps);

  gst_element_class_set_static_metadata (element_class, description->long_name,
      "Filter/Effect/Video", description->summary, PACKAGE_AUTHOR);
  GST_MINI_OBJECT_FLAG_SET (caps, GST_MINI_OBJECT_FLAG_MAY_BE_LEAKED);
  gst_element_class_add_pad_template (element_class,
      gst_pad_template_new ("sink", GST_PAD_SINK, GST_PAD_ALWAYS, caps));
  gst_element_class_add_pad_template (element_class,
      gst_pad_template_new ("src", GST_PAD_SRC, GST_PAD_ALWAYS, caps));

  klass->description = description;
  object_class->set_property = gst_stylize_transform_set_property;
  object_class->get_property = gst_stylize_transform_get_property;
  klass->properties = gst_stylize_settings_install (object_class, description,
      klass->common_properties, klass->inherited_properties);
}
