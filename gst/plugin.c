/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "config.h"
#include "elements/gststylizeelements.h"
#include "frame/kernels.h"
#include "meta/gststylizegbuffer.h"
#include "mux/gstgbuffermux.h"

static gboolean
plugin_init (GstPlugin *plugin)
{
  const gchar *target = stylize_kernels_init ();

  stylize_log_init ();
  GST_CAT_INFO (gst_stylize_debug, "ORC JIT target: %s", target);
  gst_stylize_gbuffer_register ();

  return GST_ELEMENT_REGISTER (sobeledge, plugin) &&
      GST_ELEMENT_REGISTER (neonize, plugin) &&
      GST_ELEMENT_REGISTER (olkline, plugin) &&
      GST_ELEMENT_REGISTER (bloom, plugin) &&
      GST_ELEMENT_REGISTER (celoutline, plugin) &&
      GST_ELEMENT_REGISTER (gbuffermux, plugin);
}

GST_PLUGIN_DEFINE (GST_VERSION_MAJOR, GST_VERSION_MINOR, stylize,
    "Edges, neon, bloom and line art for live video", plugin_init, VERSION,
    "LGPL", PACKAGE, PACKAGE_ORIGIN)
