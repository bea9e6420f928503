/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "frame/kernels.h"

#include <string.h>

#include "frame/executable.h"

/* From this version on, ORC falls back by itself. Before, it aborts. */
#define CAREFUL_ORC 39

/* orc/meson.build names the function that compiles each file's kernels. */
typedef void InitFunc (void);
InitFunc STYLIZE_ORC_INITS;
static InitFunc *const inits[] = { STYLIZE_ORC_INITS };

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
  for (gsize i = 0; i < G_N_ELEMENTS (inits); i++)
    inits[i]();
  return has_compiled ? orc_target_get_name (orc_target_get_default ())
                      : "none";
}
