/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "input/input.h"

#include <string.h>

#include "chain/error.h"
#include "input/pixbuf.h"
#include "input/relink.h"
#include "input/repair.h"
#include "input/timing.h"
#include "input/tonemap.h"

/* A camera needs this many to find its exposure. */
#define SETTLING_FRAMES 15

/* Of a side, as in the elements' caps. */
#define MAX_SIZE 16384

static Input *
input_new (void)
{
  Input *input = g_new0 (Input, 1);

  clip_init (&input->clip);
  input->left_out = g_ptr_array_new_with_free_func (g_free);
  return input;
}

void
input_free (Input *input)
{
  g_free (input->uri);
  g_free (input->camera);
  g_free (input->camera_decoder);
  g_free (input->camera_path);
  g_clear_pointer (&input->picture, picture_free);
  clip_clear (&input->clip);
  g_ptr_array_unref (input->left_out);
  g_free (input);
}

gchar *
input_find_sample (void)
{
  const gchar *directory = g_getenv ("GST_STYLIZE_DATA_DIR");

  return g_build_filename (
      directory ? directory : DATA_DIR, "sample.webm", NULL);
}

Input *
input_open_camera (const Device *camera)
{
  Input *input = input_new ();

  input->camera = g_strdup (camera->element);
  input->camera_path = g_strdup (camera->path);
  input->clip.is_live = TRUE;
  if (!camera->mode) {
    /* Left to choose, v4l2src takes DMA buffers, which no filter reads. */
    input->camera_decoder = g_strdup (
        "video/x-raw;image/jpeg;video/x-h264 ! decodebin");
    return input;
  }

  g_autofree gchar *typed = gst_caps_to_string (camera->mode);
  g_autoptr (GRegex) clutter = g_regex_new (" |\\(\\w+\\)", 0, 0, NULL);
  g_autofree gchar *mode = g_regex_replace_literal (
      clutter, typed, -1, 0, "", 0, NULL);
  const gboolean is_jpeg = g_str_has_prefix (mode, "image/jpeg");

  input->camera_decoder = g_strconcat (
      mode, is_jpeg ? " ! jpegdec ! queue" : "", NULL);
  gst_video_info_from_caps (&input->clip.video, camera->mode);
  if (is_jpeg)
    input->clip.video.colorimetry.range = GST_VIDEO_COLOR_RANGE_0_255;
  return input;
}

static gboolean
load_picture (Input *input, GError **error)
{
  const Picture *picture = input->picture = picture_load (input->uri, error);

  if (!picture)
    return FALSE;

  input->clip.video.width = gdk_pixbuf_animation_get_width (picture->animation);
  input->clip.video.height = gdk_pixbuf_animation_get_height (
      picture->animation);
  input->clip.duration = picture->duration;
  input->has_alpha = picture->has_alpha;
  input->clip.video.colorimetry.transfer = picture->colorimetry.transfer;
  input->clip.video.colorimetry.primaries = picture->colorimetry.primaries;
  if (picture->has_unread_frames)
    g_ptr_array_add (input->left_out,
        g_strdup ("every frame but the first, as GdkPixbuf does not play an "
                  "APNG or AVIF sequence"));
  return TRUE;
}

static gboolean
probe (Input *input, gboolean needs_sound, GError **error)
{
  Clip *clip = &input->clip;

  clip->is_picture = picture_recognize (input->uri);
  if (!clip->is_picture &&
      !clip_probe (clip, input->uri, needs_sound, input->left_out, error))
    return FALSE;

  input->has_alpha = GST_VIDEO_INFO_HAS_ALPHA (&clip->video) ||
      clip->hides_alpha;
  if (clip->is_picture && !load_picture (input, error))
    return FALSE;
  return MAX (clip->video.width, clip->video.height) <= MAX_SIZE ||
      fail (error, "it is %dx%d, and no side may exceed %d", clip->video.width,
          clip->video.height, MAX_SIZE);
}

gchar *
input_find_path (const gchar *location)
{
  if (g_file_test (location, G_FILE_TEST_EXISTS) ||
      !gst_uri_is_valid (location))
    return g_strdup (location);
  if (!gst_uri_has_protocol (location, "file") &&
      !gst_uri_has_protocol (location, "pushfile"))
    return strstr (location, "://") ? NULL : g_strdup (location);

  /* After any host, which filesrc ignores. */
  const gchar *path = strchr (location, ':') + 1;

  if (g_str_has_prefix (path, "//"))
    path += 2 + strcspn (path + 2, "/");

  /* People leave "%", "?" and "#" in a name unescaped. */
  const gchar *ends[] = { path + strlen (path), path + strcspn (path, "?#") };

  for (gsize i = 0; i < G_N_ELEMENTS (ends); i++) {
    g_autofree gchar *plain = g_uri_unescape_segment (path, ends[i], NULL);

    if (plain && g_file_test (plain, G_FILE_TEST_EXISTS))
      return g_steal_pointer (&plain);
  }
  return g_strdup (path);
}

Input *
input_open (const gchar *location, gboolean needs_sound, GError **error)
{
  g_autoptr (Input) input = input_new ();
  g_autofree gchar *path = input_find_path (location);

  /* Reading a pipe or a device could block, and it cannot be read twice. */
  if (!path)
    input->uri = g_uri_escape_string (
        location, G_URI_RESERVED_CHARS_GENERIC_DELIMITERS "$&'()*+,;=%", FALSE);
  else if (g_file_test (path, G_FILE_TEST_IS_REGULAR))
    input->uri = gst_filename_to_uri (path, error);
  else if (g_file_test (path, G_FILE_TEST_EXISTS))
    fail (error, "%s is not a regular file", location);
  else
    fail (error, "no such file: %s", location);

  if (!input->uri)
    return NULL;
  if (probe (input, needs_sound, error))
    return g_steal_pointer (&input);
  g_prefix_error (error, "cannot decode %s: ", location);
  return NULL;
}

gboolean
input_is_still (const Input *input)
{
  return input->picture && input->picture->n_frames == 1;
}

static void
add_source (const Input *input, Launch *launch)
{
  if (input->camera) {
    launch_add (launch, "%s ! %s", input->camera, input->camera_decoder);
  } else if (input->picture) {
    g_autofree gchar *shown = g_strconcat (input->uri, " ! gdkpixbufdec", NULL);

    launch_add_either (launch, "appsrc name=picture", shown);
    if (!input_is_still (input))
      launch->caveat = "reads only the first frame of an animation";
    else if (input->picture->profile)
      launch->caveat = "ignores the picture's colour profile";
  } else {
    g_autofree gchar *source = clip_describe_source (input->uri);

    launch_add (launch, "%s", source);
    if (input->clip.hides_alpha)
      launch_add (
          launch, " ! video/x-raw ! capssetter caps=video/x-raw,format=BGRA");
  }
}

static void
add_plain_steps (const Input *input, InputFlags flags, Launch *launch)
{
  const GstVideoInfo *video = &input->clip.video;

  if (flags & INPUT_PLAIN && GST_VIDEO_INFO_IS_INTERLACED (video))
    launch_add (launch, " ! deinterlace ! videoconvert");
  if (flags & (INPUT_PLAIN | INPUT_SDR) &&
      tone_map_applies (video->colorimetry.transfer))
    tone_map_add (launch, &video->colorimetry);
  if (flags & INPUT_PLAIN && video->par_n != video->par_d)
    launch_add (launch, " ! videoscale ! video/x-raw,pixel-aspect-ratio=1/1");
}

void
input_begin_launch (const Input *input, InputFlags flags, Launch *launch)
{
  add_source (input, launch);
  launch_add_either (launch, " ! videoconvert name=decoded", " ! videoconvert");
  add_plain_steps (input, flags, launch);

  /* Left to choose, videoconvert makes an A420 whose alpha is a half. */
  if (flags & INPUT_RGBA || input->has_alpha)
    launch_add (launch, " ! " PIXBUF_CAPS);
  else if (GST_VIDEO_INFO_IS_GRAY (&input->clip.video))
    launch_add (launch, " ! video/x-raw,format=RGBx");

  if (input->picture && input->picture->direction)
    launch_add (
        launch, " ! videoflip video-direction=%s", input->picture->direction);
  else if (input->uri && !input->picture)
    launch_add (launch, " ! videoflip video-direction=auto");
  if (flags & INPUT_MIRRORED)
    launch_add (launch, " ! videoflip video-direction=horiz");
}

void
input_prepare (const Input *input, GstElement *pipeline)
{
  if (input->picture) {
    picture_feed (input->picture, pipeline_get (pipeline, "picture"));
  } else if (input->uri) {
    repair_decoder (pipeline_get (pipeline, "in"));
    relink_decoder (pipeline_get (pipeline, "in"));
  }
  timing_keep_moving (
      pipeline_get (pipeline, "decoded"), input->camera != NULL);
}

static GstPadProbeReturn
drop_unsettled (GstPad *pad, GstPadProbeInfo *info, gpointer n_dropped)
{
  return (*(gint *) n_dropped)++ < SETTLING_FRAMES ? GST_PAD_PROBE_DROP
                                                   : GST_PAD_PROBE_REMOVE;
}

void
input_settle (const Input *input, GstElement *element)
{
  if (input->camera)
    pipeline_probe (element, "sink", GST_PAD_PROBE_TYPE_BUFFER, drop_unsettled,
        g_new0 (gint, 1), g_free);
}

GdkPixbuf *
input_snapshot (const Input *input, GError **error)
{
  g_autoptr (Launch) launch = launch_new ();

  input_begin_launch (input, INPUT_PLAIN | INPUT_RGBA, launch);
  launch_add (launch, PIPELINE_TAP);

  g_autoptr (Pipeline) pipeline = pipeline_new (launch->run->str, error);

  if (!pipeline)
    return NULL;
  input_prepare (input, pipeline);
  input_settle (input, pipeline_get (pipeline, "tap"));

  g_autoptr (GstSample) frame = pipeline_pull_first (pipeline, error);
  GdkPixbuf *snapshot = frame ? pixbuf_from_sample (frame) : NULL;

  if (frame && !snapshot)
    fail (error, "its first frame is cut short");
  return snapshot;
}
