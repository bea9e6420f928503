/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "input/picture.h"

#include "chain/error.h"
#include "chain/pipeline.h"
#include "input/chunks.h"
#include "input/pixbuf.h"
#include "input/tonemap.h"

/* Enough to tell a file's type. */
#define HEAD_SIZE 4096

/* GdkPixbuf plays for ever, so this bounds a loader whose end is not seen. */
#define MAX_FRAMES 100000

static gchar *
guess_type (const gchar *uri, const guint8 *head, gsize size)
{
  g_autofree gchar *type = g_content_type_guess (
      uri, head, MIN (size, HEAD_SIZE), NULL);

  return g_content_type_get_mime_type (type);
}

gboolean
picture_recognize (const gchar *uri)
{
  g_autofree gchar *path = g_filename_from_uri (uri, NULL, NULL);
  g_autoptr (GMappedFile) file = path ? g_mapped_file_new (path, FALSE, NULL)
                                      : NULL;
  g_autofree gchar *type = file
      ? guess_type (uri, (guint8 *) g_mapped_file_get_contents (file),
            g_mapped_file_get_length (file))
      : guess_type (uri, NULL, 0);

  return type && g_str_has_prefix (type, "image/");
}

static GByteArray *
fetch (const gchar *uri, GError **error)
{
  g_autofree gchar *description = g_strconcat (uri, PIPELINE_TAP, NULL);
  g_autoptr (Pipeline) pipeline = pipeline_new (description, error);
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  GError *failure = NULL;

  if (!pipeline || !pipeline_play (pipeline, error))
    return NULL;

  for (GstSample *sample; (sample = pipeline_pull (pipeline, &failure));) {
    GstBuffer *buffer = gst_sample_get_buffer (sample);
    const guint start = bytes->len;

    g_byte_array_set_size (bytes, start + gst_buffer_get_size (buffer));
    gst_buffer_extract (buffer, 0, bytes->data + start, bytes->len - start);
    gst_sample_unref (sample);
  }
  if (!failure)
    return g_steal_pointer (&bytes);
  g_propagate_error (error, failure);
  return NULL;
}

static gboolean
fail_to_find_loader (const gchar *type, GError **error)
{
  static const struct {
    const gchar *prefix, *home;
  } homes[] = {
    { "image/webp", ", from the package webp-pixbuf-loader" },
    { "image/hei", ", from the package heif-gdk-pixbuf" },
    { "image/avif", ", from the package libavif-gdk-pixbuf" },
    { "", "" },
  };
  gint i = 0;

  while (!g_str_has_prefix (type, homes[i].prefix))
    i++;
  return fail_missing (
      error, "GdkPixbuf has no loader for %s%s", type, homes[i].home);
}

static GdkPixbufAnimation *
decode (Box file, GError **error)
{
  g_autofree gchar *type = guess_type (NULL, file.data, file.size);
  g_autoptr (GError) failure = NULL;

  /* Newer systems call an animated PNG image/apng, which no loader lists. */
  g_autoptr (GdkPixbufLoader) loader = chunks_are_png (file)
      ? gdk_pixbuf_loader_new_with_type ("png", &failure)
      : gdk_pixbuf_loader_new ();

  /* A write that fails closes the loader. */
  if (loader &&
      (!file.size ||
          gdk_pixbuf_loader_write (loader, file.data, file.size, &failure)) &&
      gdk_pixbuf_loader_close (loader, &failure) &&
      gdk_pixbuf_loader_get_animation (loader))
    return g_object_ref (gdk_pixbuf_loader_get_animation (loader));

  if (g_error_matches (
          failure, GDK_PIXBUF_ERROR, GDK_PIXBUF_ERROR_UNKNOWN_TYPE) &&
      type && g_str_has_prefix (type, "image/"))
    fail_to_find_loader (type, error);
  else
    fail (error, "%s", failure ? failure->message : "it holds no picture");
  return NULL;
}

static gboolean
has_transparency (const GdkPixbuf *pixbuf)
{
  if (!gdk_pixbuf_get_has_alpha (pixbuf))
    return FALSE;

  for (gint y = 0; y < gdk_pixbuf_get_height (pixbuf); y++) {
    const guint8 *row = gdk_pixbuf_read_pixels (pixbuf) +
        (gsize) y * gdk_pixbuf_get_rowstride (pixbuf);

    for (gint x = gdk_pixbuf_get_width (pixbuf); x--;) {
      if (row[4 * x + 3] != 0xff)
        return TRUE;
    }
  }
  return FALSE;
}

static const gchar *
find_direction (guint orientation)
{
  /* By the value of EXIF's Orientation, from 2. */
  static const gchar *const directions[] = { "horiz", "180", "vert", "ul-lr",
    "90r", "ur-ll", "90l" };

  return orientation >= 2 && orientation <= 8 ? directions[orientation - 2]
                                              : NULL;
}

static void
read_colors (Picture *picture, Box file, Box icc)
{
  GstVideoColorimetry named;

  gst_video_colorimetry_from_string (&named, GST_VIDEO_COLORIMETRY_SRGB);
  picture->colorimetry = named;
  chunks_find_colorimetry (file, &named);

  const gboolean is_wide = named.primaries ==
          GST_VIDEO_COLOR_PRIMARIES_BT2020 ||
      named.primaries == GST_VIDEO_COLOR_PRIMARIES_SMPTEEG432 ||
      named.primaries == GST_VIDEO_COLOR_PRIMARIES_SMPTERP431;

  if (tone_map_applies (named.transfer)) {
    picture->colorimetry.transfer = named.transfer;
    if (is_wide)
      picture->colorimetry.primaries = named.primaries;
  } else if (icc.size || is_wide) {
    picture->profile = profile_new (icc, named.primaries);
    picture->has_unused_profile = !picture->profile;
  }
}

/* A loader that gives an orientation has read the metadata, and has given the
 * profile or applied it. For the others, the file is read here. */
static void
read_metadata (Picture *picture, Box file)
{
  GdkPixbuf *first = gdk_pixbuf_animation_get_static_image (picture->animation);
  const gchar *orientation = gdk_pixbuf_get_option (first, "orientation");
  const gchar *base64 = gdk_pixbuf_get_option (first, "icc-profile");
  Box icc = orientation ? (Box){ NULL } : chunks_find_profile (file);
  g_autofree guint8 *decoded = base64 ? g_base64_decode (base64, &icc.size)
                                      : NULL;

  if (decoded)
    icc.data = decoded;
  picture->direction = find_direction (orientation
          ? (guint) g_ascii_digit_value (*orientation)
          : chunks_find_orientation (file));
  read_colors (picture, file, icc);
}

/* A place in an animation. */
typedef struct {
  GdkPixbufAnimationIter *iter;
  GstClockTime time;
  guint index;
  const Picture *picture;
} Cursor;

/* GdkPixbuf's animations have no clock but GTimeVal. */
G_GNUC_BEGIN_IGNORE_DEPRECATIONS

static void
cursor_start (Cursor *cursor, const Picture *picture)
{
  const GTimeVal zero = { 0 };

  *cursor = (Cursor){ gdk_pixbuf_animation_get_iter (picture->animation, &zero),
    .picture = picture };
}

/* Returns how long the frame that it leaves is shown. */
static GstClockTime
cursor_advance (Cursor *cursor)
{
  /* The last frame of an animation that plays once has no end. */
  const gint delay = gdk_pixbuf_animation_iter_get_delay_time (cursor->iter);
  const GstClockTime duration = (delay < 0 ? 100 : MAX (delay, 1)) *
      GST_MSECOND;
  GTimeVal next;

  cursor->time += duration;
  cursor->index++;

  /* Loaders disagree on whose the instant between two frames is. */
  for (gint late = 0; late <= 1; late++) {
    GST_TIME_TO_TIMEVAL (cursor->time + late * GST_MSECOND, next);
    if (gdk_pixbuf_animation_iter_advance (cursor->iter, &next))
      break;
  }
  return duration;
}

G_GNUC_END_IGNORE_DEPRECATIONS

/* Counts the frames if that is not yet done, and looks at each. A loader may
 * know the last frame only once it has gone round to the first again. */
static gboolean
survey (Picture *picture, GError **error)
{
  const GdkPixbuf *first = gdk_pixbuf_animation_get_static_image (
      picture->animation);
  gboolean is_last = FALSE;
  Cursor cursor;

  cursor_start (&cursor, picture);
  while (!is_last && cursor.index < MAX_FRAMES) {
    GdkPixbuf *frame = gdk_pixbuf_animation_iter_get_pixbuf (cursor.iter);

    if (!frame)
      break;
    picture->has_alpha = picture->has_alpha || has_transparency (frame);
    is_last = picture->n_frames
        ? cursor.index + 1 == picture->n_frames
        : gdk_pixbuf_animation_iter_on_currently_loading_frame (cursor.iter);
    cursor_advance (&cursor);
    is_last |= !picture->n_frames &&
        gdk_pixbuf_animation_iter_get_pixbuf (cursor.iter) == first;
  }
  g_object_unref (cursor.iter);

  picture->n_frames = cursor.index;
  picture->duration = cursor.index > 1 ? cursor.time : GST_CLOCK_TIME_NONE;
  return is_last || fail (error, "its last frame cannot be found");
}

Picture *
picture_load (const gchar *uri, GError **error)
{
  g_autoptr (GByteArray) bytes = fetch (uri, error);
  g_autoptr (Picture) picture = g_new0 (Picture, 1);

  if (!bytes)
    return NULL;

  const Box file = { bytes->data, bytes->len };

  if (!(picture->animation = decode (file, error)))
    return NULL;
  if (chunks_are_cut_short (file)) {
    fail (error, "the file is cut short");
    return NULL;
  }

  /* Not every loader tells when it is on its last frame. */
  picture->n_frames = chunks_count_frames (file);
  if (gdk_pixbuf_animation_is_static_image (picture->animation)) {
    picture->has_unread_frames = picture->n_frames > 1 ||
        chunks_hold_sequence (file);
    picture->n_frames = 1;
  }
  if (!survey (picture, error))
    return NULL;
  read_metadata (picture, file);
  return g_steal_pointer (&picture);
}

void
picture_free (Picture *picture)
{
  g_clear_object (&picture->animation);
  g_clear_pointer (&picture->profile, profile_free);
  g_free (picture);
}

static void
send_frame (GstAppSrc *source, guint length, gpointer data)
{
  Cursor *cursor = data;

  if (cursor->index == cursor->picture->n_frames) {
    gst_app_src_end_of_stream (source);
    return;
  }

  /* A copy, as the loader draws the next frame over this one. */
  g_autoptr (GdkPixbuf) frame = gdk_pixbuf_add_alpha (
      gdk_pixbuf_animation_iter_get_pixbuf (cursor->iter), FALSE, 0, 0, 0);
  const GstClockTime pts = cursor->time;

  if (!frame) {
    GST_ELEMENT_ERROR (source, RESOURCE, NO_SPACE_LEFT,
        ("No memory for the picture."), (NULL));
    return;
  }

  if (cursor->picture->profile)
    profile_convert (cursor->picture->profile, frame);

  g_autoptr (GstSample) sample = pixbuf_to_sample (
      frame, 0, pts, cursor_advance (cursor));
  g_autoptr (GstCaps) caps = gst_caps_copy (gst_sample_get_caps (sample));
  g_autofree gchar *colorimetry = gst_video_colorimetry_to_string (
      &cursor->picture->colorimetry);

  gst_caps_set_simple (caps, "colorimetry", G_TYPE_STRING, colorimetry, NULL);
  gst_sample_set_caps (sample, caps);
  gst_app_src_push_sample (source, sample);
}

static void
cursor_free (gpointer data)
{
  g_object_unref (((Cursor *) data)->iter);
  g_free (data);
}

void
picture_feed (const Picture *picture, GstAppSrc *source)
{
  GstAppSrcCallbacks callbacks = { .need_data = send_frame };
  Cursor *cursor = g_new (Cursor, 1);

  cursor_start (cursor, picture);
  g_object_set (source, "format", GST_FORMAT_TIME, NULL);
  gst_app_src_set_callbacks (source, &callbacks, cursor, cursor_free);
}
