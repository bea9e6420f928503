/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/gststylizeplugin.h"

#include "base/gststylizeallocator.h"
#include "frame/kernels.h"
#include "frame/log.h"
#include "meta/gststylizegbuffer.h"

void
gst_stylize_plugin_prepare (void)
{
  /* Linked statically, the two plugins share this code. */
  static gsize is_done;

  if (!g_once_init_enter (&is_done))
    return;

  const gchar *target = stylize_kernels_init ();

  stylize_log_init ();
  GST_CAT_INFO (gst_stylize_debug, "ORC JIT target: %s", target);
  gst_stylize_gbuffer_register ();
  gst_stylize_allocator_register ();
  g_once_init_leave (&is_done, TRUE);
}
