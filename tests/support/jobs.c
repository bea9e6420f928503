/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "support/jobs.h"

#include "support/layout.h"
#include "support/scenes.h"

#define PICK(rand, items, n) ((items)[g_rand_int_range ((rand), 0, (n))])

static gboolean
one_in (GRand *rand, gint n)
{
  return g_rand_int_range (rand, 0, n) == 0;
}

static gdouble
number_in (GRand *rand, gdouble least, gdouble most)
{
  if (one_in (rand, 4))
    return g_rand_boolean (rand) ? least : most;

  const gdouble t = g_rand_double (rand);

  return least + (most - least) * (one_in (rand, 2) ? t : t * t * t);
}

static gchar *
random_gradient (GRand *rand)
{
  GString *text = g_string_new (NULL);

  for (gint i = (gint) number_in (rand, 1, 16); i > 0; i--)
    g_string_append_printf (
        text, "#%06x%s", g_rand_int (rand) >> 8, i > 1 ? "," : "");
  return g_string_free (text, FALSE);
}

/* NULL for a property that takes a file, or the like. */
static gchar *
random_value (GParamSpec *spec, GRand *rand)
{
  gchar text[G_ASCII_DTOSTR_BUF_SIZE];

  if (G_IS_PARAM_SPEC_DOUBLE (spec))
    return g_strdup (g_ascii_formatd (text, sizeof text, "%.6g",
        number_in (rand, G_PARAM_SPEC_DOUBLE (spec)->minimum,
            G_PARAM_SPEC_DOUBLE (spec)->maximum)));
  if (G_IS_PARAM_SPEC_UINT (spec))
    return g_strdup_printf ("%u",
        (guint) number_in (rand, G_PARAM_SPEC_UINT (spec)->minimum,
            G_PARAM_SPEC_UINT (spec)->maximum));
  if (G_IS_PARAM_SPEC_BOOLEAN (spec))
    return g_strdup (g_rand_boolean (rand) ? "true" : "false");
  if (G_IS_PARAM_SPEC_ENUM (spec)) {
    const GEnumClass *choices = G_PARAM_SPEC_ENUM (spec)->enum_class;

    return g_strdup (
        PICK (rand, choices->values, (gint) choices->n_values).value_nick);
  }
  return g_str_equal (spec->name, "gradient") ? random_gradient (rand) : NULL;
}

void
set_at_random (GObject *object, GParamSpec *spec, GRand *rand)
{
  g_autofree gchar *value = random_value (spec, rand);

  if (value)
    gst_util_set_object_arg (object, spec->name, value);
}

/* Each property draws from a generator of its own, so that a new one changes
 * neither the others nor the video. */
static gchar *
random_settings (const Job *job)
{
  const gchar *const fixed[] = { "qos", "look", "n-threads", NULL };
  g_autoptr (GList) specs = sorted_properties (job->element);
  const gint shorter = MIN (job->info.width, job->info.height);
  GString *settings = g_string_new (NULL);

  for (const GList *item = specs; item; item = item->next) {
    GParamSpec *spec = item->data;
    g_autoptr (GRand) rand = g_rand_new_with_seed_array (
        (guint32[]){ job->seed, g_str_hash (spec->name) }, 2);
    g_autofree gchar *value = NULL;

    if (g_strv_contains (fixed, spec->name) ||
        (g_str_equal (spec->name, "transparent") &&
            !GST_VIDEO_INFO_HAS_ALPHA (&job->info)))
      continue;

    if (g_str_equal (spec->name, "reference-height"))
      value = g_strdup_printf ("%u",
          one_in (rand, 3) ? (guint) number_in (rand, 1, 2 * shorter) : 0);
    else if (g_str_equal (spec->name, "operator") && one_in (rand, 2))
      /* Two choices in eight, and most of the code. */
      value = g_strdup (g_rand_boolean (rand) ? "ink" : "pencil");
    else if (one_in (rand, (gint) (job->seed % 5 + 1)))
      value = random_value (spec, rand);

    if (value)
      g_string_append_printf (
          settings, "%s%s=%s", settings->len ? " " : "", spec->name, value);
  }
  return g_string_free (settings, FALSE);
}

static void
apply_settings (Job *job)
{
  g_auto (GStrv) words = g_strsplit (job->settings, " ", -1);

  for (GStrv word = words; *word; word++) {
    g_auto (GStrv) sides = g_strsplit (*word, "=", 2);

    g_assert_nonnull (g_object_class_find_property (
        G_OBJECT_GET_CLASS (job->element), sides[0]));
    gst_util_set_object_arg (G_OBJECT (job->element), sides[0], sides[1]);
  }
  g_string_append_printf (job->description, " %s", job->settings);
}

static gint
random_length (GRand *rand)
{
  return g_rand_int_range (rand, 1,
      one_in (rand, 3)       ? 5
          : one_in (rand, 4) ? 150
                             : 50);
}

static void
choose_video (Job *job, const gchar *format, GRand *rand)
{
  const gchar *const colorimetries[] = { "bt601", "bt709", "bt2020", "1:4:0:0",
    "1:3:0:0", "bt2100-pq", "bt2100-hlg" };
  /* sRGB, PQ and HLG. */
  const gchar *const rgb_colorimetries[] = { "sRGB", "sRGB", "sRGB", "sRGB",
    "1:1:14:7", "1:1:15:7" };
  const gchar *const modes[] = { "progressive", "progressive", "interleaved",
    "mixed" };
  const gchar *const aspects[] = { "10/11", "4/3", "2/1", "1/2", "32/11",
    "1/9" };
  const gchar *aspect = one_in (rand, 3) ? PICK (rand, aspects, 6) : "1/1";
  const gchar *mode = PICK (rand, modes, 4);
  const GstVideoFormatInfo *finfo = gst_video_format_get_info (
      gst_video_format_from_string (format));
  const gchar *colorimetry = GST_VIDEO_FORMAT_INFO_IS_YUV (finfo)
      ? PICK (rand, colorimetries, 7)
      : GST_VIDEO_FORMAT_INFO_IS_RGB (finfo) ? PICK (rand, rgb_colorimetries, 6)
                                             : "1:4:0:0";
  g_autofree gchar *caps = g_strdup_printf (
      "%s,pixel-aspect-ratio=%s,interlace-mode=%s,colorimetry=%s", format,
      aspect, mode, colorimetry);
  const gint width = random_length (rand), height = random_length (rand);
  const gboolean flagged = g_rand_boolean (rand);

  job->info = video_info (caps, width, height);
  job->n_fields =
      height > 1 && (mode == modes[2] || (mode == modes[3] && flagged)) ? 2 : 1;
  g_string_append_printf (job->description, " on %dx%d %s in %d fields:", width,
      height, caps, job->n_fields);
}

/* Flat patches, some of extreme colour or alpha, and some noise. */
static Picture *
random_picture (gint width, gint height, GRand *rand)
{
  Picture *picture = picture_new (width, height);
  const gdouble noise = one_in (rand, 3) ? number_in (rand, 0, 1) : 0;

  for (gint i = 0; i < 8; i++) {
    const gint x = g_rand_int_range (rand, 0, width),
               y = g_rand_int_range (rand, 0, height);
    const gint size = i == 0 ? 300 : g_rand_int_range (rand, 1, 40);
    guint color = 0;

    for (gint c = 0; c < 3; c++)
      color = color << 8 | (guint) number_in (rand, 0, 255);
    scene_rectangle (picture, x - size / 2, y - size / 2, size, size, color,
        one_in (rand, 2) ? g_rand_boolean (rand) : g_rand_double (rand));
  }
  FOR_EACH_PIXEL (picture, x, y) {
    for (gint c = 0; c < 3; c++)
      picture_at (picture, x, y)[c] += noise * (g_rand_double (rand) - 0.5);
  }
  return picture;
}

static void
make_frames (Job *job, GRand *rand)
{
  g_autoptr (Picture) picture = random_picture (
      job->info.width, job->info.height, rand);
  const gboolean any_bytes = one_in (rand, 8);

  for (gint i = 0; i < JOB_FRAMES; i++) {
    GstBuffer *frame = job->frames[i] = buffer_from_picture (
        &job->info, picture);
    GstMapInfo map;

    g_assert_true (gst_buffer_map (frame, &map, GST_MAP_WRITE));
    for (gsize at = 0; at < map.size && (any_bytes || i > 0); at++) {
      const gint jitter = g_rand_int_range (rand, -3, 4);

      map.data[at] = any_bytes ? g_rand_int (rand)
                               : (guint) CLAMP (map.data[at] + jitter, 0, 255);
    }
    gst_buffer_unmap (frame, &map);
    if (job->n_fields == 2)
      GST_BUFFER_FLAG_SET (frame, GST_VIDEO_BUFFER_FLAG_INTERLACED);
  }
}

static Picture *
random_map (const Job *job, GRand *rand)
{
  const gboolean same_size = g_rand_boolean (rand);
  const gint width = random_length (rand), height = random_length (rand);

  return random_picture (same_size ? job->info.width : width,
      same_size ? job->info.height : height, rand);
}

static void
make_depth (Job *job, GRand *rand)
{
  const gchar *const formats[] = { "GRAY8", "GRAY16_LE", "GRAY16_BE" };
  const gchar *format = PICK (rand, formats, 3);
  const gdouble largest = format == formats[0] ? G_MAXUINT8 : G_MAXUINT16;

  job->depth = random_map (job, rand);
  job->depth_inverse = g_rand_boolean (rand);
  job->depth_far = (guint) number_in (rand, 1, largest);
  FOR_EACH_PIXEL (job->depth, x, y)
    *picture_at (job->depth, x, y) = round (
        unit_clamp (*picture_at (job->depth, x, y)) * largest);
  job->depth_sample = scene_map_sample (job->depth, format);
  g_string_append_printf (job->description, ", with %s depth", format);
}

static void
make_normals (Job *job, GRand *rand)
{
  const gchar *const formats[] = { "RGB", "BGRx", "ABGR" };
  g_autoptr (Picture) normals = random_map (job, rand);

  job->normal_sample = scene_map_sample (normals, PICK (rand, formats, 3));
  job->normals = picture_from_sample (job->normal_sample);
  g_string_append (job->description, ", with normals");
}

/* A mask, boxes, both or neither. */
static void
make_subject (Job *job, GRand *rand)
{
  job->n_boxes = g_rand_int_range (rand, 0, G_N_ELEMENTS (job->boxes) + 1);
  for (gint i = 0; i < job->n_boxes; i++) {
    job->boxes[i].x = g_rand_int_range (rand, -9, job->info.width + 2);
    job->boxes[i].y = g_rand_int_range (rand, -9, job->info.height + 2);
    job->boxes[i].w = g_rand_int_range (rand, 0, 60);
    job->boxes[i].h = g_rand_int_range (rand, 0, 60);
  }
  if (one_in (rand, 3))
    return;

  job->mask = random_map (job, rand);
  FOR_EACH_PIXEL (job->mask, x, y)
    *picture_at (job->mask, x, y) = round (
        unit_clamp (*picture_at (job->mask, x, y)) * 255);
  job->mask_sample = scene_map_sample (job->mask, "GRAY8");
  g_string_append_printf (job->description, ", with a %dx%d mask",
      job->mask->width, job->mask->height);
}

Job *
job_new (guint32 seed, const gchar *settings)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  const gint kind = g_rand_int_range (rand, 0, 5);
  const gchar *name = all_filters[kind];
  Job *job = g_new0 (Job, 1);

  job->seed = seed;
  job->filter = kind;
  job->element = gst_object_ref_sink (gst_element_factory_make (name, NULL));
  job->description = g_string_new (NULL);
  g_string_printf (job->description, "seed %u, %s", seed, name);
  choose_video (job,
      kind == 4 ? PICK (rand, alpha_formats, 6) : PICK (rand, all_formats, 22),
      rand);
  job->settings = settings ? g_strdup (settings) : random_settings (job);
  apply_settings (job);
  make_frames (job, rand);
  if (kind < 3 && one_in (rand, 3))
    make_depth (job, rand);
  if (kind < 3 && one_in (rand, 4))
    make_normals (job, rand);
  make_subject (job, rand);
  return job;
}

void
job_free (Job *job)
{
  gst_object_unref (job->element);
  for (gint i = 0; i < JOB_FRAMES; i++)
    gst_buffer_unref (job->frames[i]);
  g_clear_pointer (&job->depth, picture_free);
  g_clear_pointer (&job->normals, picture_free);
  g_clear_pointer (&job->mask, picture_free);
  g_clear_pointer (&job->mask_sample, gst_sample_unref);
  g_clear_pointer (&job->depth_sample, gst_sample_unref);
  g_clear_pointer (&job->normal_sample, gst_sample_unref);
  g_string_free (job->description, TRUE);
  g_free (job->settings);
  g_free (job);
}

GstBuffer *
job_attach_maps (const Job *job, GstBuffer *frame)
{
  GstStructure *fields = attach_maps (
      frame, job->depth_sample, job->normal_sample);

  gst_structure_set (fields, "depth-inverse", G_TYPE_BOOLEAN,
      job->depth_inverse, "depth-far", G_TYPE_UINT, job->depth_far, NULL);
  if (job->mask)
    attach_mask (frame, job->mask_sample);
  for (gint i = 0; i < job->n_boxes; i++)
    gst_buffer_add_video_region_of_interest_meta (frame, "face",
        job->boxes[i].x, job->boxes[i].y, job->boxes[i].w, job->boxes[i].h);
  return frame;
}

static void
add_to_checksum (GChecksum *sum, const Job *job, GstBuffer *buffer)
{
  GstVideoFrame frame;

  g_assert_true (
      gst_video_frame_map (&frame, &job->info, buffer, GST_MAP_READ));
  for (gint c = 0; c < (gint) GST_VIDEO_FRAME_N_COMPONENTS (&frame); c++) {
    for (gint line = 0; line < job->info.height; line++) {
      for (gint x = 0; x < job->info.width; x++)
        g_checksum_update (sum,
            frame_sample (&frame, c, x, line / job->n_fields,
                line % job->n_fields, job->n_fields),
            1);
    }
  }
  gst_video_frame_unmap (&frame);
}

gchar *
job_checksum (const Job *job, JobWay way)
{
  const gboolean awkward = way == JOB_AWKWARD;
  g_autoptr (Rig) rig = rig_new_for (job->element, &job->info);
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);
  g_autoptr (GRand) rand = g_rand_new_with_seed (job->seed);

  if (awkward) {
    layout_offer_pool (rig->harness->sinkpad, (LayoutOffer){ job->seed, 0 });
    gst_harness_push_upstream_event (
        rig->harness, gst_event_new_reconfigure ());
  }
  for (gint i = 0; i < JOB_FRAMES; i++) {
    GstBuffer *in = awkward ? layout_copy (&job->info, job->frames[i], rand)
        : way == JOB_POOLED ? buffer_copy_to_pool (job->frames[i])
                            : gst_buffer_copy (job->frames[i]);

    g_object_set (job->element, "n-threads",
        awkward ? g_rand_int_range (rand, 0, 9) : 1, NULL);

    g_autoptr (GstBuffer) out = rig_process (rig, job_attach_maps (job, in));

    add_to_checksum (sum, job, out);
    if (way == JOB_POOLED && !GST_VIDEO_INFO_IS_INTERLACED (&job->info))
      g_assert_true (out == in);
    if (awkward && !layout_guards_are_intact (&job->info, out))
      g_test_fail_printf (
          "wrote outside the picture: %s", job->description->str);
  }
  assert_quiet (rig->bus);
  return g_strdup (g_checksum_get_string (sum));
}
