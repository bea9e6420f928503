/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "chain/element.h"

#include "config.h"

static void
add_pad (GstElementClass *klass, GstPadDirection direction, const gchar *text)
{
  g_autoptr (GstCaps) caps = gst_caps_from_string (text);

  gst_element_class_add_pad_template (klass,
      gst_pad_template_new (direction == GST_PAD_SRC ? "src" : "sink",
          direction, GST_PAD_ALWAYS, caps));
}

void
element_class_describe_sink (
    GstElementClass *klass, const gchar *summary, const gchar *caps)
{
  add_pad (klass, GST_PAD_SINK, caps);
  gst_element_class_set_static_metadata (
      klass, G_OBJECT_CLASS_NAME (klass), "Generic", summary, PACKAGE_AUTHOR);
}

void
element_class_describe (
    GstElementClass *klass, const gchar *summary, const gchar *caps)
{
  element_class_describe_sink (klass, summary, caps);
  add_pad (klass, GST_PAD_SRC, caps);
}
