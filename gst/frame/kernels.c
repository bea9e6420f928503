/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/kernels.h"

#include <string.h>

#include "frame/executable.h"
#include "orc/bloom-blend-orc.h"
#include "orc/bloom-blend-rgb-orc.h"
#include "orc/bloom-bright-pass-orc.h"
#include "orc/blur-orc.h"
#include "orc/frame-pack-orc.h"
#include "orc/frame-rows-orc.h"
#include "orc/graph-orc.h"
#include "orc/ink-orc.h"
#include "orc/lines-orc.h"
#include "orc/outline-orc.h"
#include "orc/paint-flatten-orc.h"
#include "orc/paint-orc.h"

/* From this version on, ORC falls back by itself. Before, it aborts. */
#define CAREFUL_ORC 39

static gboolean may_compile, has_compiled;

OrcCompileResult
stylize_kernel_compile (OrcProgram *program)
{
  /* Without a target, ORC takes the C fallback. */
  const OrcCompileResult result = may_compile
      ? orc_program_compile (program)
      : orc_program_compile_for_target (program, NULL);

  has_compiled |= ORC_COMPILE_RESULT_IS_SUCCESSFUL (result);
  return result;
}

static gboolean
orc_is_careful (void)
{
  const gchar *version = orc_version_string ();

  return !g_str_has_prefix (version, "0.4.") ||
      g_ascii_strtoll (version + strlen ("0.4."), NULL, 10) >= CAREFUL_ORC;
}

const gchar *
stylize_kernels_init (void)
{
  orc_init ();
  may_compile = orc_is_careful () || stylize_has_executable_memory ();
  stylize_orc_init_frame_pack ();
  stylize_orc_init_frame_rows ();
  stylize_orc_init_lines ();
  stylize_orc_init_paint ();
  stylize_orc_init_bloom_bright_pass ();
  stylize_orc_init_blur ();
  stylize_orc_init_bloom_blend ();
  stylize_orc_init_outline ();
  stylize_orc_init_graph ();
  stylize_orc_init_ink ();
  stylize_orc_init_paint_flatten ();
  stylize_orc_init_bloom_blend_rgb ();
  return has_compiled ? orc_target_get_name (orc_target_get_default ())
                      : "none";
}
