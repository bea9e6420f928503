/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The elements' formulas, written plainly. Each function takes its settings
 * from the element's properties.
 *
 * `slack` is 0 for the formula itself. -1 and 1 give the weakest and strongest
 * results that 8-bit intermediate values can excuse. */

#pragma once

#include "model/plane.h"

/* Seconds from frame to frame. */
#define MODEL_INTERVAL 0.04

typedef struct {
  gdouble white, darkest_third;
  gboolean is_cut;
  gdouble *cells; /* the levels that count, their ages, and the last ones */
} ModelExposure;

typedef struct {
  const Plane *luma, *hue[2]; /* of the current picture */
  const Plane *hue_doubt; /* how far the two can be off */
  Plane *planes[2][7]; /* of the last, by field */
  gdouble noise;
  gdouble softness, size; /* the pencil's */
} ModelSketch;

typedef struct {
  gint bars[4]; /* left, right, top and bottom */
  gboolean is_black;
  gboolean is_in_doubt; /* rounding has decided whether a pixel is black */
} ModelLetterbox;

typedef struct {
  GObject *element;
  const GstVideoInfo *info;
  gdouble slack;
  gdouble paint_slack; /* the same for the paint, which m may oppose */

  /* The subject. The mask holds bytes in RED. */
  const Picture *mask;
  const GstVideoRectangle *boxes;
  gint n_boxes;

  /* Line elements. Maps and textures hold their values in RED, or in RGB. */
  const Picture *depth; /* raw values */
  gboolean depth_inverse;
  gdouble depth_far;
  const Picture *normals;
  /* As large as the frame. With shade-style=pencil, the first is its gaps. */
  const Picture *hatch, *grain, *paper;

  /* Carried from frame to frame. */
  Picture *averages[2]; /* by field */
  ModelExposure exposure;
  ModelSketch sketch;
  ModelLetterbox letterbox;
  gint n_frames; /* before the current one */

  GPtrArray *pool; /* the current picture's planes */
} Model;

void model_clear (Model *model);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Model, model_clear)

/* What the element, whichever it is, makes of a frame or field. */
Picture *model_render (Model *model, const Picture *in);

/* For the model's own files. The effects return premultiplied pixels. */
gdouble model_number (const Model *model, const gchar *property);
gboolean model_is (
    const Model *model, const gchar *property, const gchar *nick);
void model_color (const Model *model, const gchar *property, gdouble rgb[3]);
gdouble model_scale (const Model *model);
Density model_density (const Model *model, const Picture *picture);
gdouble model_span (const Model *model, gint channel); /* of Y', Cb or Cr */
gdouble model_quantile (GArray *values, gdouble share);
gdouble model_follow (gboolean has_past, gdouble before, gdouble now);
void model_meter (Model *model, const Picture *in);
/* Each gives I twice: with `slack`, and with `paint_slack`. */
void model_ink (Model *model, const Picture *in, const Plane *strengths[2]);
void model_pencil (Model *model, const Picture *in, const Plane *strengths[2]);
/* `luma` is L, and is good to `error`. */
void model_shade (Model *model, Picture *m, const Picture *in,
    const Plane *luma, gdouble error);
Picture *model_flatten (const Model *model, const Picture *in);
/* m is in RED, and the part of it that the core covers in GREEN. */
Picture *model_line_strength (Model *model, const Picture *in);
Picture *model_lines (Model *model, const Picture *in);
/* In displayed pixels; it is cut off that far either side. */
void model_add_gaussian (const Model *model, Picture *out, const Picture *in,
    gdouble sigma, gdouble cut, gdouble share);
/* R, in every channel. */
Picture *model_region (const Model *model, const Picture *in);
Picture *model_bloom (
    const Model *model, const Picture *in, const Picture *region);
Picture *model_outline (const Model *model, const Picture *in);

static inline gdouble
model_dim_white (const Model *model)
{
  return fmin (model->exposure.white, 1);
}

static inline gboolean
model_sketches (const Model *model)
{
  return model_is (model, "operator", "ink") ||
      model_is (model, "operator", "pencil");
}

/* An angle that turns at a speed, in radians. */
static inline gdouble
model_angle (const Model *model, const gchar *angle, const gchar *speed)
{
  return (model_number (model, angle) +
             model_number (model, speed) * model->n_frames * MODEL_INTERVAL) *
      G_PI / 180;
}

/* The most that one code is worth, in either range. */
static inline gdouble
model_code (const Model *model)
{
  return 1 / (219 * white_signal (model->info));
}

static inline gboolean
model_has (const Model *model, const gchar *property)
{
  return g_object_class_find_property (
             G_OBJECT_GET_CLASS (model->element), property) != NULL;
}
