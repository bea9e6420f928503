/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "model/model.h"

void
model_clear (Model *model)
{
  for (gint field = 0; field < 2; field++) {
    g_clear_pointer (&model->averages[field], picture_free);
    for (gsize i = 0; i < G_N_ELEMENTS (model->sketch.planes[0]); i++)
      g_clear_pointer (&model->sketch.planes[field][i], g_free);
  }
  g_clear_pointer (&model->exposure.cells, g_free);
}

gdouble
model_number (const Model *model, const gchar *property)
{
  g_auto (GValue) value = G_VALUE_INIT;

  g_object_get_property (model->element, property, &value);
  if (G_VALUE_HOLDS_DOUBLE (&value))
    return g_value_get_double (&value);
  return G_VALUE_HOLDS_UINT (&value) ? g_value_get_uint (&value)
                                     : (guint) g_value_get_boolean (&value);
}

gboolean
model_is (const Model *model, const gchar *property, const gchar *nick)
{
  g_auto (GValue) value = G_VALUE_INIT;

  g_object_get_property (model->element, property, &value);
  return g_enum_get_value_by_nick (g_type_class_peek (value.g_type), nick)
             ->value == g_value_get_enum (&value);
}

void
model_color (const Model *model, const gchar *property, gdouble rgb[3])
{
  color_in_video (model->info, (guint) model_number (model, property), rgb);
}

static gdouble
pixel_width (const Model *model)
{
  return CLAMP ((gdouble) model->info->par_n / model->info->par_d, 0.25, 4);
}

Density
model_density (const Model *model, const Picture *picture)
{
  const gdouble x = 1 / pixel_width (model), y = 1.0 / picture->n_fields;

  return (Density){ x, y, fmax (x, y) };
}

gdouble
model_scale (const Model *model)
{
  const gdouble reference = model_number (model, "reference-height");

  return reference > 0
      ? fmin (model->info->width * pixel_width (model), model->info->height) /
          reference
      : 1;
}

gdouble
model_span (const Model *model, gint channel)
{
  gdouble zero, span;

  range_of (model->info, channel, &zero, &span);
  return span;
}

static void
unpremultiply (gdouble pixel[4], const gdouble source[4])
{
  for (gint c = 0; c < 3; c++)
    pixel[c] = pixel[ALPHA] > 0 ? pixel[c] / pixel[ALPHA] : source[c];
}

Picture *
model_render (Model *model, const Picture *in)
{
  const gdouble mix = model_number (model, "mix");
  g_autoptr (Picture) straight = model_number (model, "premultiplied") > 0
      ? picture_straighten (in, model->info)
      : NULL;

  in = straight ? straight : in;
  model->pool = plane_pool_new ();
  if (model_has (model, "auto-exposure"))
    model_meter (model, in);

  g_autoptr (Picture) region = model_region (model, in);
  const gboolean has_region = !model_is (model, "region", "frame");
  Picture *out = model_has (model, "operator") ? model_lines (model, in)
      : model_has (model, "sigma")             ? model_bloom (model, in, region)
                                               : model_outline (model, in);

  g_ptr_array_unref (model->pool);
  model->n_frames += in->field == in->n_fields - 1;
  FOR_EACH_PIXEL (out, x, y)
    unpremultiply (picture_at (out, x, y), picture_at (in, x, y));
  if (mix == 1 && !has_region)
    return out;

  if (has_region)
    picture_share_chroma (out, model->info);
  picture_clip_to_codes (out, model->info);
  FOR_EACH_PIXEL (out, x, y) {
    const gdouble *source = picture_at (in, x, y);
    gdouble *pixel = picture_at (out, x, y);
    const gdouble share = mix * *picture_at (region, x, y);

    for (gint c = 0; c < 3; c++)
      pixel[c] = source[c] * source[ALPHA] * (1 - share) +
          pixel[c] * pixel[ALPHA] * share;
    pixel[ALPHA] = source[ALPHA] * (1 - share) + pixel[ALPHA] * share;
    unpremultiply (pixel, source);
  }
  return out;
}
