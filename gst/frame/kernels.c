/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/kernels.h"

#include <orc/orc.h>

#include "orc/blend-orc.h"
#include "orc/edges-orc.h"
#include "orc/glow-orc.h"
#include "orc/ink-orc.h"
#include "orc/outline-orc.h"
#include "orc/pack-orc.h"
#include "orc/rows-orc.h"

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
  stylize_orc_init_pack ();
  stylize_orc_init_rows ();
  stylize_orc_init_edges ();
  stylize_orc_init_ink ();
  stylize_orc_init_glow ();
  stylize_orc_init_blend ();
  stylize_orc_init_outline ();
  return jit_target ();
}
