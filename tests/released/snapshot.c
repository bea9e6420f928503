/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "released/snapshot.h"

#include "support/scenes.h"

const Clip clips[] = { { "portrait", "I420" }, { "night", "BGRx" },
  { "keyed", "RGBA", TRUE } };

GList *
snapshot_properties (GstElement *element)
{
  g_autoptr (GList) specs = sorted_properties (element);
  GList *list = NULL;

  for (const GList *item = specs; item; item = item->next) {
    if (G_PARAM_SPEC (item->data)->owner_type != GST_TYPE_OBJECT)
      list = g_list_append (list, item->data);
  }
  return list;
}

/* GStreamer's own text for a string differs between its versions. */
static gchar *
to_text (const GValue *value)
{
  if (!G_VALUE_HOLDS_STRING (value))
    return gst_value_serialize (value);
  if (!g_value_get_string (value))
    return g_strdup ("none");
  return g_strdup_printf ("'%s'", g_value_get_string (value));
}

gchar *
snapshot_value (GstElement *element, GParamSpec *spec)
{
  g_auto (GValue) value = G_VALUE_INIT;

  g_object_get_property (G_OBJECT (element), spec->name, &value);
  return to_text (&value);
}

gchar *
snapshot_default (GParamSpec *spec)
{
  return to_text (g_param_spec_get_default_value (spec));
}

static void
append_item (
    GKeyFile *file, const gchar *group, const gchar *key, const gchar *item)
{
  g_autofree gchar *before = g_key_file_get_value (file, group, key, NULL);
  g_autofree gchar *after = g_strconcat (before ? before : "", item, ";", NULL);

  g_key_file_set_value (file, group, key, after);
}

static void
describe_flags (GKeyFile *file, const gchar *group, guint flags)
{
  if (flags & G_PARAM_READABLE)
    append_item (file, group, "flags", "readable");
  if (flags & G_PARAM_WRITABLE && !(flags & G_PARAM_CONSTRUCT_ONLY))
    append_item (file, group, "flags", "writable");
  if (flags & GST_PARAM_CONTROLLABLE)
    append_item (file, group, "flags", "controllable");
  if (flags & GST_PARAM_MUTABLE_PLAYING)
    append_item (file, group, "flags", "mutable-playing");
}

static void
describe_range (
    GKeyFile *file, const gchar *group, gdouble minimum, gdouble maximum)
{
  g_key_file_set_double (file, group, "minimum", minimum);
  g_key_file_set_double (file, group, "maximum", maximum);
}

static void
describe_choices (GKeyFile *file, const gchar *group, const GEnumClass *choices)
{
  for (const GEnumValue *choice = choices->values; choice->value_nick;
       choice++) {
    g_autofree gchar *item = g_strdup_printf (
        "%s:%d", choice->value_nick, choice->value);

    append_item (file, group, "choices", item);
  }
}

static void
describe_property (GKeyFile *file, const gchar *element, GParamSpec *spec)
{
  g_autofree gchar *group = g_strconcat (
      element, " property ", spec->name, NULL);

  g_key_file_set_string (file, group, "type", g_type_name (spec->value_type));
  describe_flags (file, group, spec->flags);

  /* What cannot be set has no default and no range. */
  if (!(spec->flags & G_PARAM_WRITABLE))
    return;

  g_autofree gchar *default_text = snapshot_default (spec);

  g_key_file_set_string (file, group, "default", default_text);
  if (G_IS_PARAM_SPEC_DOUBLE (spec))
    describe_range (file, group, G_PARAM_SPEC_DOUBLE (spec)->minimum,
        G_PARAM_SPEC_DOUBLE (spec)->maximum);
  else if (G_IS_PARAM_SPEC_UINT (spec))
    describe_range (file, group, G_PARAM_SPEC_UINT (spec)->minimum,
        G_PARAM_SPEC_UINT (spec)->maximum);
  else if (G_IS_PARAM_SPEC_UINT64 (spec))
    describe_range (file, group, (gdouble) G_PARAM_SPEC_UINT64 (spec)->minimum,
        (gdouble) G_PARAM_SPEC_UINT64 (spec)->maximum);
  else if (G_IS_PARAM_SPEC_ENUM (spec))
    describe_choices (file, group, G_PARAM_SPEC_ENUM (spec)->enum_class);
  else if (!G_IS_PARAM_SPEC_BOOLEAN (spec) && !G_IS_PARAM_SPEC_STRING (spec))
    g_error ("%s has a type whose range is not described yet", group);
}

static void
describe_pad (GKeyFile *file, const gchar *element, GstPadTemplate *pad)
{
  g_autofree gchar *group = g_strconcat (
      element, " pad ", pad->name_template, NULL);
  g_autofree gchar *direction = g_enum_to_string (
      GST_TYPE_PAD_DIRECTION, pad->direction);
  g_autofree gchar *presence = g_enum_to_string (
      GST_TYPE_PAD_PRESENCE, pad->presence);
  g_autofree gchar *caps = gst_caps_to_string (pad->caps);

  g_key_file_set_string (file, group, "direction", direction);
  g_key_file_set_string (file, group, "presence", presence);
  g_key_file_set_string (file, group, "caps", caps);
}

static void
describe_element (GKeyFile *file, const gchar *name)
{
  g_autoptr (GstElement) element = parse ("%s", name);
  g_autoptr (GList) specs = snapshot_properties (element);

  /* Preset files are named after the type. */
  g_key_file_set_string (file, name, "type", G_OBJECT_TYPE_NAME (element));
  if (GST_IS_PRESET (element))
    append_item (file, name, "interfaces", "GstPreset");
  if (GST_IS_CHILD_PROXY (element))
    append_item (file, name, "interfaces", "GstChildProxy");

  for (const GList *pad = gst_element_get_pad_template_list (element); pad;
       pad = pad->next)
    describe_pad (file, name, pad->data);
  for (const GList *spec = specs; spec; spec = spec->next)
    describe_property (file, name, spec->data);
}

GKeyFile *
snapshot_interface (void)
{
  GKeyFile *file = g_key_file_new ();
  GList *features = g_list_sort (
      gst_registry_get_feature_list_by_plugin (gst_registry_get (), "stylize"),
      gst_plugin_feature_rank_compare_func);

  for (const GList *feature = features; feature; feature = feature->next)
    describe_element (file, GST_OBJECT_NAME (feature->data));
  gst_plugin_feature_list_free (features);
  if (gst_registry_check_feature_version (
          gst_registry_get (), OPTIONAL_ELEMENT, 0, 0, 0))
    describe_element (file, OPTIONAL_ELEMENT);
  return file;
}

GstVideoInfo
clip_info (const gchar *format)
{
  return video_info (format, CLIP_WIDTH, CLIP_HEIGHT);
}

gboolean
clip_suits (const Clip *clip, GstElement *element)
{
  const GstVideoInfo info = clip_info (clip->format);
  g_autoptr (GstCaps) caps = gst_video_info_to_caps (&info);

  return gst_element_factory_can_sink_all_caps (
      gst_element_get_factory (element), caps);
}

GstBuffer *
clip_read (const gchar *path)
{
  g_autoptr (GError) error = NULL;
  gchar *bytes;
  gsize size;

  g_file_get_contents (path, &bytes, &size, &error);
  g_assert_no_error (error);
  return gst_buffer_new_wrapped (bytes, size);
}

static GstBuffer *
read_input (const gchar *name, const gchar *format)
{
  g_autofree gchar *path = g_strdup_printf ("input/%s.%s", name, format);

  return clip_read (path);
}

static GstSample *
read_map (const gchar *name, const gchar *format)
{
  const GstVideoInfo info = clip_info (format);
  g_autoptr (GstCaps) caps = gst_video_info_to_caps (&info);
  g_autoptr (GstBuffer) map = read_input (name, format);

  return gst_sample_new (map, caps, NULL, NULL);
}

GstBuffer *
clip_draw (const Clip *clip, GstElement *element)
{
  const GstVideoInfo info = clip_info (clip->format);
  g_autoptr (Rig) rig = rig_new_for (element, &info);
  g_autoptr (GstBuffer) frames = read_input (clip->name, clip->format);
  g_autoptr (GstSample) depth = read_map ("depth", "GRAY16_LE");
  g_autoptr (GstSample) normals = read_map ("normals", "RGB");
  GstBuffer *out = NULL;

  for (gint i = 0; i < CLIP_FRAMES; i++) {
    GstBuffer *in = gst_buffer_copy_region (
        frames, GST_BUFFER_COPY_MEMORY, i * info.size, info.size);

    if (clip->has_maps)
      attach_maps (in, depth, normals);
    gst_clear_buffer (&out);
    out = rig_process (rig, in);
  }
  assert_quiet (rig->bus);
  return out;
}

gchar *
clip_output_path (const Clip *clip, const gchar *setting)
{
  return g_strdelimit (
      g_strdup_printf ("output/%s.%s", setting, clip->format), " =", '-');
}
