/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/gststylizetransparent.h"

#include "frame/format.h"

static GstStaticCaps alpha_caps = GST_STATIC_CAPS (
    STYLIZE_CAPS (STYLIZE_ALPHA_FORMATS));

/* A refused link or an empty answer cannot say why. So a neighbour that has no
 * alpha to offer is let through, as far as the caps event, which can. */
void
gst_stylize_transparent_narrow (GstPad *pad, GstQuery *query)
{
  g_autoptr (GstObject) bin = gst_object_get_parent (GST_OBJECT_PARENT (pad));
  GstCaps *offered;

  if (bin && !(gst_pad_is_active (pad) && gst_pad_is_linked (pad)))
    return;

  gst_query_parse_caps_result (query, &offered);

  g_autoptr (GstCaps) alpha = gst_static_caps_get (&alpha_caps);
  g_autoptr (GstCaps) narrowed = gst_caps_intersect_full (
      offered, alpha, GST_CAPS_INTERSECT_FIRST);

  if (!gst_caps_is_empty (narrowed))
    gst_query_set_caps_result (query, narrowed);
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
