/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Writes a new release's folder from the plugin on GST_PLUGIN_PATH. */

#include <errno.h>
#include <glib/gstdio.h>

#include "released/snapshot.h"
#include "support/scenes.h"

/* With punctuation, which presets have to escape. */
#define PAPER "paper #1, two-tone.png"

/* The clips have no subject, so this shows everywhere. */
#define REGION_VALUES "region=background region-feather=3"
#define LINE_VALUES \
  "qos=false mix=0.9 reference-height=40 radius=2 denoise=2 stability=0.5 " \
  "threshold=0.03 gain=3.5 power=1.25 luma-weight=0.8 chroma-weight=0.6 " \
  "background-color=0x203048 edges-only=0.7 depth-weight=0.5 " \
  "depth-threshold=0.2 depth-thin=false normal-weight=0.3 depth-fade=4 " \
  "auto-exposure=true flatten=0.6 tones=7 flatten-style=wash shade=0.8 " \
  "shade-threshold=0.6 shade-style=pencil " REGION_VALUES

/* Between them, an element's presets move every property from its default. */
static const struct {
  const gchar *element, *name, *values;
} presets[] = {
  { "sobeledge", "tuned", LINE_VALUES " operator=scharr edge-color=0xffc020" },
  { "sobeledge", "overlay", "look=comic transparent=true edges-only=0.8" },
  { "neonize", "tuned",
      LINE_VALUES
      " operator=prewitt neutral-color=0xff40c0 "
      "neutral-threshold=0.3 hue-shift=-75.5 hue-speed=200 core=0.4" },
  { "neonize", "overlay", "color-mode=source transparent=true" },
  { "olkline", "tuned",
      LINE_VALUES " operator=roberts gradient=\"#e04d4d, 0x39db39,3939db\" "
                  "gradient-angle=61 gradient-mirror=true "
                  "gradient-speed=-90 paper-grain=0.9" },
  { "olkline", "overlay", "transparent=true" },
  { "olkline", "paper", "paper-location=\"" PAPER "\"" },
  { "bloom", "tuned",
      "qos=false mix=0.9 reference-height=48 threshold=0.4 knee=0.15 key=luma "
      "sigma=2.5 levels=2 kernel-size=31 intensity=1.2 tint=0xffc080 "
      "blend=add auto-exposure=true " REGION_VALUES },
  { "celoutline", "tuned",
      "qos=false mix=0.9 reference-height=48 size=5.5 color=0xf03264 "
      "threshold=0.3 softness=0.4 fill=true position=center opacity=0.8 "
      "offset-x=3 offset-y=-2 blur=1.5 despeckle=2 " REGION_VALUES },
  { "sobeledge", "premultiplied", "premultiplied=true" },
  { "neonize", "premultiplied", "premultiplied=true" },
  { "olkline", "premultiplied", "premultiplied=true" },
  { "bloom", "premultiplied", "premultiplied=true" },
  { "celoutline", "premultiplied", "premultiplied=true" },
};

/* The other styles use the model, whose results depend on the CPU. */
static const gchar *const styles[] = { "stylize style=line-art",
  "stylize style=pencil", "stylize style=illustration", "stylize style=neon",
  "stylize style=glow" };

/* Takes the buffer. */
static void
write_buffer (const gchar *path, GstBuffer *buffer)
{
  GstMapInfo map;

  g_assert_true (gst_buffer_map (buffer, &map, GST_MAP_READ));
  g_assert_true (
      g_file_set_contents (path, (gchar *) map.data, (gssize) map.size, NULL));
  gst_buffer_unmap (buffer, &map);
  gst_buffer_unref (buffer);
}

static void
write_input (const gchar *name, const gchar *format, GstBuffer *buffer)
{
  g_autofree gchar *path = g_strdup_printf ("input/%s.%s", name, format);

  write_buffer (path, buffer);
}

static void
write_clip (const Clip *clip, const Picture *picture)
{
  const GstVideoInfo info = clip_info (clip->format);
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  GstBuffer *frames = gst_buffer_new ();

  for (gint i = 0; i < CLIP_FRAMES; i++) {
    g_autoptr (Picture) noisy = scene_with_noise (picture, 3, rand);

    frames = gst_buffer_append (frames, buffer_from_picture (&info, noisy));
  }
  write_input (clip->name, clip->format, frames);
}

static void
write_map (const gchar *name, const gchar *format, const Picture *map)
{
  g_autoptr (GstSample) sample = scene_map_sample (map, format);

  write_input (name, format, gst_buffer_ref (gst_sample_get_buffer (sample)));
}

static void
write_inputs (void)
{
  g_autoptr (Picture) photo = scene_photo ("astronaut", 160, 160);
  g_autoptr (Picture) portrait = picture_new (CLIP_WIDTH, CLIP_HEIGHT);
  g_autoptr (Picture) night = scene_photo ("rocket", CLIP_WIDTH, CLIP_HEIGHT);
  g_autoptr (Scene) scene = scene_render (CLIP_WIDTH, CLIP_HEIGHT);

  FOR_EACH_PIXEL (portrait, x, y) {
    for (gint c = 0; c < 4; c++)
      picture_at (portrait, x, y)[c] = picture_at (photo, x + 22, y + 4)[c];
  }
  write_clip (&clips[0], portrait);
  write_clip (&clips[1], night);

  scene_fading_disc (scene->color, 48, 38, 29, 36);
  write_clip (&clips[2], scene->color);

  write_map ("depth", "GRAY16_LE", scene->depth);
  write_map ("normals", "RGB", scene->normals);
  write_buffer (PAPER, clip_read (DATA_DIR "/../tests/data/palette.png"));
}

static void
record_setting (GKeyFile *settings, const gchar *setting, const gchar *launch)
{
  g_autoptr (GstElement) element = parse ("%s", launch);
  g_autoptr (GList) specs = snapshot_properties (element);
  gboolean transparent = FALSE;

  for (const GList *item = specs; item; item = item->next) {
    GParamSpec *spec = item->data;
    g_autofree gchar *text = snapshot_value (element, spec);

    if (spec->flags & G_PARAM_WRITABLE)
      g_key_file_set_string (settings, setting, spec->name, text);
    if (g_str_equal (spec->name, "transparent"))
      g_object_get (element, "transparent", &transparent, NULL);
  }

  for (gsize i = 0; i < G_N_ELEMENTS (clips); i++) {
    const GstVideoInfo info = clip_info (clips[i].format);
    g_autoptr (GstElement) fresh = parse ("%s", launch);
    g_autofree gchar *path = clip_output_path (&clips[i], setting);

    if (clip_suits (&clips[i], fresh) &&
        (!transparent || GST_VIDEO_INFO_HAS_ALPHA (&info)))
      write_buffer (path, clip_draw (&clips[i], fresh));
  }
}

static void
record_looks (GKeyFile *settings, const gchar *name)
{
  g_autoptr (GstElement) element = parse ("%s", name);
  const GParamSpecEnum *looks =
      (GParamSpecEnum *) g_object_class_find_property (
          G_OBJECT_GET_CLASS (element), "look");

  record_setting (settings, name, name);
  /* The first is the default, and the last is `custom`. */
  for (guint i = 1; looks && i + 1 < looks->enum_class->n_values; i++) {
    g_autofree gchar *launch = g_strconcat (
        name, " look=", looks->enum_class->values[i].value_nick, NULL);

    record_setting (settings, launch, launch);
  }
}

static void
record_presets (GKeyFile *settings)
{
  for (gsize i = 0; i < G_N_ELEMENTS (presets); i++) {
    g_autofree gchar *launch = g_strjoin (
        " ", presets[i].element, presets[i].values, NULL);
    g_autofree gchar *setting = g_strconcat (
        presets[i].element, " preset=", presets[i].name, NULL);
    g_autoptr (GstElement) element = parse ("%s", launch);

    g_assert_true (
        gst_preset_save_preset (GST_PRESET (element), presets[i].name));
    record_setting (settings, setting, launch);
  }
}

int
main (int argc, char **argv)
{
  if (argc != 2) {
    g_printerr ("Usage: %s NEW-FOLDER\n", argv[0]);
    return 2;
  }
  /* This also refuses a folder that exists: a release is recorded once. */
  if (g_mkdir (argv[1], 0755) != 0) {
    g_printerr ("Cannot make %s: %s\n", argv[1], g_strerror (errno));
    return 1;
  }

  g_autofree gchar *folder = g_canonicalize_filename (argv[1], NULL);

  /* GStreamer saves presets below this. */
  g_setenv ("XDG_DATA_HOME", folder, TRUE);
  gst_init (NULL, NULL);

  g_autoptr (GKeyFile) interface = snapshot_interface ();
  g_autoptr (GKeyFile) settings = g_key_file_new ();

  g_assert_no_errno (g_chdir (folder));
  g_assert_no_errno (g_mkdir ("input", 0755));
  g_assert_no_errno (g_mkdir ("output", 0755));
  write_inputs ();
  for (const gchar *const *name = all_filters; *name; name++)
    record_looks (settings, *name);
  record_presets (settings);
  for (gsize i = 0; i < G_N_ELEMENTS (styles); i++)
    record_setting (settings, styles[i], styles[i]);
  g_assert_true (g_key_file_save_to_file (interface, INTERFACE_FILE, NULL));
  g_assert_true (g_key_file_save_to_file (settings, SETTINGS_FILE, NULL));
  return 0;
}
