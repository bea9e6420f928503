/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "command/list.h"

#include <string.h>

#include "chain/chain.h"
#include "chain/pipeline.h"
#include "command/report.h"
#include "input/device.h"
#include "syntax/styles.h"

static void
list_styles (void)
{
  g_autoptr (GError) damage = NULL;
  g_auto (GStrv) names = stylize_styles_list (&damage);

  report (REPORT_NOTE, "styles");
  for (GStrv name = names; *name; name++)
    report (REPORT_NOTE, "  %s", *name);
  if (damage)
    report (REPORT_WARNING, "%s", damage->message);
}

gboolean
list_all (GError **error)
{
  list_styles ();
  for (const gchar *const *name = stylize_filter_names; *name; name++) {
    const GEnumValue *look = chain_list_looks (*name, error);

    if (!look)
      return FALSE;
    report (REPORT_NOTE, "%s", *name);
    /* A description goes on, after a colon, with the settings. */
    for (; stylize_value_is_choice (look); look++)
      report (REPORT_NOTE, "  look=%-12s %.*s", look->value_nick,
          (gint) strcspn (look->value_name, ":"), look->value_name);
  }

  if (pipeline_require (STYLIZE_FINDER, NULL))
    report (REPORT_NOTE, STYLIZE_FINDER);

  g_autoptr (GPtrArray) cameras = device_list_cameras ();

  report (REPORT_NOTE, cameras->len ? "cameras" : "no cameras");
  for (guint i = 0; i < cameras->len; i++) {
    const Device *camera = cameras->pdata[i];

    report (REPORT_NOTE, "  --camera %u  %s  %s", i + 1, camera->name,
        camera->path ? camera->path : "");
  }
  return TRUE;
}
