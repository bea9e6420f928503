/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "benchmarks/clip.h"
#include "benchmarks/contender.h"
#include "support/rig.h"
#include "support/scenes.h"

/* Shares no factor with a burst, so that every burst sees other values. */
#define N_STEPS 47

typedef struct {
  Contender parent;
  GstHarness *harness;
  GstElement *first;
  GstBuffer *frame;
  GstSample *depth, *mask;
  gboolean has_box;
  GParamSpecDouble *animated;
  gdouble top; /* of its values */
  gint step;
} Elements;

static void
animate (Elements *self)
{
  const gdouble bottom = self->animated->minimum;
  const gdouble t = (self->step++ * 13 % N_STEPS + 0.5) / N_STEPS;

  g_object_set (self->first, G_PARAM_SPEC (self->animated)->name,
      bottom + t * (self->top - bottom), NULL);
}

static void
load (Contender *contender, GstBuffer **frame)
{
  Elements *self = (Elements *) contender;
  const GstVideoInfo *info = &contender->info;

  self->frame = g_steal_pointer (frame);
  if (self->depth)
    attach_maps (self->frame, self->depth, NULL);
  if (self->mask)
    attach_mask (self->frame, self->mask);
  if (self->has_box)
    gst_buffer_add_video_region_of_interest_meta (self->frame, "face",
        info->width / 4, info->height / 4, info->width / 2, info->height / 2);
}

static void
run (Contender *contender, const guint8 *in, guint8 *out)
{
  Elements *self = (Elements *) contender;

  if (self->animated)
    animate (self);
  g_assert_cmpint (
      gst_harness_push (self->harness, self->frame), ==, GST_FLOW_OK);
  gst_buffer_unref (gst_harness_pull (self->harness));
}

static void
clear (Contender *contender)
{
  Elements *self = (Elements *) contender;

  gst_harness_teardown (self->harness);
  g_clear_pointer (&self->depth, gst_sample_unref);
  g_clear_pointer (&self->mask, gst_sample_unref);
}

Contender *
contender_new_elements (const gchar *launch, const GstVideoInfo *info)
{
  g_auto (GStrv) parts = g_strsplit (launch, " +", 2);
  Elements *self = g_new0 (Elements, 1);

  self->parent = (Contender){ load, run, clear, *info };
  self->harness = gst_harness_new_parse (parts[0]);
  self->first = GST_BIN_CHILDREN (self->harness->element)->data;
  gst_harness_set_caps (self->harness, gst_video_info_to_caps (info),
      gst_video_info_to_caps (info));

  if (g_strcmp0 (parts[1], "depth") == 0) {
    g_autoptr (Scene) scene = scene_render (info->width, info->height);

    self->depth = scene_map_sample (scene->depth, "GRAY16_LE");
  } else if (g_strcmp0 (parts[1], "mask") == 0) {
    self->mask = clip_mask (info);
  } else if (g_strcmp0 (parts[1], "box") == 0) {
    self->has_box = TRUE;
  } else if (parts[1]) {
    g_auto (GStrv) words = g_strsplit (parts[1], ":", 3);

    self->animated = G_PARAM_SPEC_DOUBLE (g_object_class_find_property (
        G_OBJECT_GET_CLASS (self->first), words[1]));
    self->top = words[2] ? g_ascii_strtod (words[2], NULL)
                         : self->animated->maximum;
  }
  return &self->parent;
}
