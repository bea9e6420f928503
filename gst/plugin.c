/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/gststylizeplugin.h"
#include "config.h"
#include "elements/gststylizeelements.h"
#include "mux/gstgbuffermux.h"
#include "style/gststylize.h"

static gboolean
plugin_init (GstPlugin *plugin)
{
  gst_stylize_plugin_prepare ();
  return GST_ELEMENT_REGISTER (sobeledge, plugin) &&
      GST_ELEMENT_REGISTER (neonize, plugin) &&
      GST_ELEMENT_REGISTER (olkline, plugin) &&
      GST_ELEMENT_REGISTER (bloom, plugin) &&
      GST_ELEMENT_REGISTER (celoutline, plugin) &&
      GST_ELEMENT_REGISTER (gbuffermux, plugin) &&
      GST_ELEMENT_REGISTER (stylize, plugin);
}

GST_PLUGIN_DEFINE (GST_VERSION_MAJOR, GST_VERSION_MINOR, stylize,
    "Edges, neon, bloom and line art for live video", plugin_init, VERSION,
    "LGPL", PACKAGE, PACKAGE_ORIGIN)
