/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/gststylizeplugin.h"
#include "config.h"
#include "matte/gstpersonmatte.h"

static gboolean
plugin_init (GstPlugin *plugin)
{
  gst_stylize_plugin_prepare ();
  return GST_ELEMENT_REGISTER (personmatte, plugin);
}

GST_PLUGIN_DEFINE (GST_VERSION_MAJOR, GST_VERSION_MINOR, stylizematte,
    "Finds the person in live video", plugin_init, VERSION, "LGPL", PACKAGE,
    PACKAGE_ORIGIN)
