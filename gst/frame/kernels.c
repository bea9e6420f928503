/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/kernels.h"

#include <orc/orc.h>

#include "orc/bloom-blend-orc.h"
#include "orc/bloom-bright-pass-orc.h"
#include "orc/bloom-pyramid-orc.h"
#include "orc/frame-pack-orc.h"
#include "orc/frame-resample-orc.h"
#include "orc/frame-rows-orc.h"
#include "orc/lines-ink-orc.h"
#include "orc/lines-orc.h"
#include "orc/outline-orc.h"
#include "orc/paint-flatten-orc.h"
#include "orc/paint-orc.h"

/* ORC falls back silently, and the generated code keeps the outcome to itself,
 * so ask with a program of our own. */
static const gchar *
jit_target (void)
{
  OrcTarget *target = orc_target_get_default ();
  OrcProgram *program = orc_program_new_ds (1, 1);
  OrcCompileResult result;

  orc_program_append_ds_str (program, "copyb", "d1", "s1");
  result = orc_program_compile_for_target (program, target);
  orc_program_free (program);

  if (!target || !ORC_COMPILE_RESULT_IS_SUCCESSFUL (result))
    return "none";
  return orc_target_get_name (target);
}

const gchar *
stylize_kernels_init (void)
{
  orc_init ();
  stylize_orc_init_frame_pack ();
  stylize_orc_init_frame_rows ();
  stylize_orc_init_lines ();
  stylize_orc_init_paint ();
  stylize_orc_init_bloom_bright_pass ();
  stylize_orc_init_bloom_pyramid ();
  stylize_orc_init_bloom_blend ();
  stylize_orc_init_outline ();
  stylize_orc_init_frame_resample ();
  stylize_orc_init_lines_ink ();
  stylize_orc_init_paint_flatten ();
  return jit_target ();
}
