/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The elements' formulas, written plainly. Each function takes its settings
 * from the element's properties.
 *
 * `slack` is 0 for the formula itself. -1 and 1 give the weakest and strongest
 * results that 8-bit intermediate values can excuse. */

#pragma once

#include "model/picture.h"

typedef struct {
  GObject *element;
  const GstVideoInfo *info;
  gdouble slack;
  gdouble blur_error; /* what slack allows for blurring at reduced size */

  /* Line elements. Maps and textures hold their values in RED, or in RGB. */
  const Picture *depth; /* raw values */
  gboolean depth_inverse;
  gdouble depth_far;
  const Picture *normals;
  const Picture *hatch, *grain, *paper; /* as large as the frame */
  Picture *averages[2]; /* by field; carried from frame to frame */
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
Picture *model_line_strength (Model *model, const Picture *in);
Picture *model_lines (Model *model, const Picture *in);
Picture *model_bloom (const Model *model, const Picture *in);
Picture *model_outline (const Model *model, const Picture *in);

static inline gboolean
model_has (const Model *model, const gchar *property)
{
  return g_object_class_find_property (
             G_OBJECT_GET_CLASS (model->element), property) != NULL;
}
