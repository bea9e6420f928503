/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Pictures to test with. */

#pragma once

#include "model/picture.h"

/* One of the photographs in data/, scaled. */
Picture *scene_photo (const gchar *name, gint width, gint height);

Picture *scene_flat (gint width, gint height, guint color, gdouble alpha);
void scene_rectangle (Picture *picture, gint x, gint y, gint width, gint height,
    guint color, gdouble alpha);

/* Sets alpha to an anti-aliased disc. */
void scene_disc (Picture *picture, gdouble x, gdouble y, gdouble radius);

/* The same, turning translucent from `length` pixels to the left border. */
void scene_fading_disc (
    Picture *picture, gdouble x, gdouble y, gdouble radius, gdouble length);

/* A copy with Gaussian noise in brightness, of `steps` 8-bit steps. */
Picture *scene_with_noise (const Picture *picture, gdouble steps, GRand *rand);

/* A copy at that share of its brightness, with such noise in each of R, G and
 * B. Without noise, `rand` may be NULL. */
Picture *scene_through_camera (
    const Picture *picture, gdouble light, gdouble steps, GRand *rand);

/* The astronaut on the left, and beside her a bare wall, unevenly lit. */
Picture *scene_room (gint width, gint height);

typedef enum {
  SCENE_FLOOR,
  SCENE_SPHERE,
  SCENE_BOX_LEFT,
  SCENE_BOX_RIGHT,
  SCENE_BOX_TOP,
} SceneSurface;

/* A sphere and a box of one colour, on a checkered floor that slopes away. */
typedef struct {
  Picture *color, *normals;
  Picture *depth; /* in RED, from 1 to 65535 */
  Picture *surfaces; /* a SceneSurface in RED */
} Scene;

Scene *scene_render (gint width, gint height);
void scene_free (Scene *scene);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Scene, scene_free)

/* A map as gbuffermux would attach it. Depth is raw values, in any of its
 * formats. */
GstSample *scene_map_sample (const Picture *map, const gchar *format);

/* Adds the meta as an application would, and returns its fields. Either sample
 * may be NULL. */
GstStructure *attach_maps (
    GstBuffer *buffer, GstSample *depth, GstSample *normals);

/* Sets the mask of the meta, which it adds if need be. Returns the buffer. */
GstBuffer *attach_mask (GstBuffer *buffer, GstSample *mask);

/* The "depth", "normal" or "mask" of a frame's meta; NULL if it has none. */
GstSample *attached_sample (GstBuffer *buffer, const gchar *name);
GstBuffer *attached_map (GstBuffer *buffer, const gchar *name);
