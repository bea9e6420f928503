/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/gststylizetransparent.h"

#include "frame/format.h"

static GstStaticCaps alpha_caps = GST_STATIC_CAPS (
    STYLIZE_CAPS (STYLIZE_ALPHA_FORMATS));
static GstStaticCaps packed_alpha_caps = GST_STATIC_CAPS (
    STYLIZE_CAPS (STYLIZE_PACKED_ALPHA_FORMATS));

/* The answer stays as it is if none of it would be left. */
static void
narrow_to (GstQuery *query, GstStaticCaps *formats)
{
  GstCaps *offered;

  gst_query_parse_caps_result (query, &offered);

  g_autoptr (GstCaps) wanted = gst_static_caps_get (formats);
  g_autoptr (GstCaps) narrowed = gst_caps_intersect_full (
      offered, wanted, GST_CAPS_INTERSECT_FIRST);

  if (!gst_caps_is_empty (narrowed))
    gst_query_set_caps_result (query, narrowed);
}

/* A refused link or an empty answer cannot say why. So a neighbour that has no
 * alpha to offer is let through, as far as the caps event, which can. */
void
gst_stylize_transparent_narrow (GstPad *pad, GstQuery *query)
{
  g_autoptr (GstObject) bin = gst_object_get_parent (GST_OBJECT_PARENT (pad));

  if (!bin || (gst_pad_is_active (pad) && gst_pad_is_linked (pad)))
    narrow_to (query, &alpha_caps);
}

void
gst_stylize_transparent_avoid_a420 (GstQuery *query)
{
  GstCaps *filter;

  /* With no filter, there is no telling whether the asker has a choice. */
  gst_query_parse_caps (query, &filter);
  if (filter)
    narrow_to (query, &packed_alpha_caps);
}

gboolean
gst_stylize_transparent_require (GstElement *element, const GstVideoInfo *info)
{
  if (GST_VIDEO_INFO_HAS_ALPHA (info))
    return TRUE;

  GST_ELEMENT_ERROR (element, CORE, NEGOTIATION,
      ("transparent=true needs a format with alpha on both sides, but the "
       "video is %s. Put videoconvert ! video/x-raw,format=RGBA before %s, "
       "and videoconvert after it if need be.",
          GST_VIDEO_INFO_NAME (info), GST_OBJECT_NAME (element)),
      (NULL));
  return FALSE;
}

void
gst_stylize_transparent_check (GstElement *element, gboolean transparent,
    const GstVideoInfo *info, gboolean *warned)
{
  const gboolean lacks_alpha = transparent && !GST_VIDEO_INFO_HAS_ALPHA (info);

  if (lacks_alpha && !*warned)
    GST_ELEMENT_WARNING (element, CORE, NEGOTIATION,
        ("transparent=true has no effect until upstream sends a format with "
         "alpha; the video is %s",
            GST_VIDEO_INFO_NAME (info)),
        (NULL));
  *warned = lacks_alpha;
}
