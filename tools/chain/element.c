/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "chain/element.h"

#include "config.h"

void
element_class_describe (
    GstElementClass *klass, const gchar *summary, const gchar *caps)
{
  g_autoptr (GstCaps) both = gst_caps_from_string (caps);

  gst_element_class_add_pad_template (
      klass, gst_pad_template_new ("sink", GST_PAD_SINK, GST_PAD_ALWAYS, both));
  gst_element_class_add_pad_template (
      klass, gst_pad_template_new ("src", GST_PAD_SRC, GST_PAD_ALWAYS, both));
  gst_element_class_set_static_metadata (
      klass, G_OBJECT_CLASS_NAME (klass), "Filter", summary, PACKAGE_AUTHOR);
}
