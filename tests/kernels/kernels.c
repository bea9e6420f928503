/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Every ORC program must compile for this CPU, and give the bytes of its C
 * fallback and of ORC's emulator. The linker sends every call
 * to orc_program_compile() here, so no kernel can be left off a list.
 *
 * With "--bench NAME", it times those whose names contain NAME instead. */

#include <glib.h>
#include <orc/orc.h>
#include <string.h>

#include "frame/kernels.h"
#include "kernels/timing.h"

#define MAX_WIDTH 70
#define ROUNDS 12
#define N_ARRAYS (ORC_VAR_S8 + 1)
/* Room for the widest element, a misaligned start and guard bytes. */
#define ARRAY_BYTES 512

typedef struct {
  _Alignas(64) guint8 bytes[N_ARRAYS][ARRAY_BYTES];
  gint accumulators[16]; /* 4, and as many more as leave no padding */
} Arrays;

typedef struct {
  OrcProgram *program;
  OrcCompileResult result;
} Kernel;

static const gchar *timed;

OrcCompileResult __real_orc_program_compile (OrcProgram *program);
OrcCompileResult __wrap_orc_program_compile (OrcProgram *program);
OrcCode *__wrap_orc_program_take_code (OrcProgram *program);
void __wrap_orc_program_free (OrcProgram *program);

static guint32
extreme_word (void)
{
  static const guint16 extremes[] = { 0, 1, 0x7f, 0x80, 0xff, 0x100, 0x7fff,
    0x8000, 0x8001, 0xff00, 0xfffe, 0xffff };

  return extremes[g_test_rand_int_range (0, G_N_ELEMENTS (extremes))];
}

static guint32
test_value (gboolean extreme)
{
  guint32 low = extreme ? extreme_word () : (guint32) g_test_rand_int ();

  return extreme ? extreme_word () << 16 | low : low;
}

static void
run (
    OrcExecutorFunc func, const OrcExecutor *setup, Arrays *arrays, gint offset)
{
  OrcExecutor executor = *setup;

  for (gint i = 0; i < N_ARRAYS; i++) {
    gint size = setup->program->vars[i].size;

    if (size > 0)
      executor.arrays[i] = &arrays->bytes[i][64 + offset * size];
  }
  func (&executor);
  for (gint i = 0; i < setup->program->n_accum_vars; i++)
    arrays->accumulators[i] = executor.accumulators[i];
}

static void
compare_once (OrcProgram *program, gint width, gboolean extreme)
{
  Arrays jit = { 0 }, fallback, emulated;
  OrcExecutor setup = { 0 };
  gint offset = g_test_rand_int_range (0, 16);

  for (gint i = 0; i < N_ARRAYS; i++) {
    for (gint at = 0; at < ARRAY_BYTES; at += 4) {
      guint32 value = program->vars[i].size ? test_value (extreme) : 0;

      memcpy (&jit.bytes[i][at], &value, 4);
    }
  }
  fallback = emulated = jit;

  orc_executor_set_program (&setup, program);
  setup.n = width;
  for (gint i = ORC_VAR_P1; i <= ORC_VAR_P8; i++)
    setup.params[i] = (gint) test_value (extreme);

  run (program->orccode->exec, &setup, &jit, offset);
  run (program->backup_func, &setup, &fallback, offset);
  run (orc_executor_emulate, &setup, &emulated, offset);
  if (memcmp (&jit, &fallback, sizeof jit) != 0)
    g_test_fail_printf ("the JIT and the fallback differ at width %d", width);
  else if (memcmp (&jit, &emulated, sizeof jit) != 0)
    g_test_fail_printf ("the JIT and the emulator differ at width %d", width);
}

static void
test_kernel (gconstpointer data)
{
  const Kernel *kernel = data;
  OrcProgram *program = kernel->program;

#ifdef __i386__
  if (strstr (orc_program_get_error (program), "register overflow")) {
    g_test_skip ("i386 has only 8 vector registers, so this one runs as C");
    return;
  }
#endif
  if (!ORC_COMPILE_RESULT_IS_SUCCESSFUL (kernel->result)) {
    g_test_fail_printf ("no JIT code: %s", orc_program_get_error (program));
    return;
  }
  /* With one more, ORC 0.4.33 takes r12 on x86-64 and fails to restore it. */
  g_assert_cmpint (program->n_src_vars + program->n_dest_vars, <=, 8);
  g_assert_nonnull (program->backup_func);
  g_assert_true (program->orccode->exec != program->backup_func);

  for (gint width = 1; width <= MAX_WIDTH && !g_test_failed (); width++) {
    for (gint round = 0; round < ROUNDS; round++)
      compare_once (program, width, round % 2);
  }
}

OrcCompileResult
__wrap_orc_program_compile (OrcProgram *program)
{
  g_autofree gchar *path = g_strconcat ("/kernels/", program->name, NULL);
  const Kernel kernel = { program, __real_orc_program_compile (program) };

  if (!timed)
    g_test_add_data_func_full (
        path, g_memdup2 (&kernel, sizeof kernel), test_kernel, g_free);
  else if (strstr (program->name, timed))
    timing_print (program);
  return kernel.result;
}

/* The generated code would now take the program apart; the tests need it. */
OrcCode *
__wrap_orc_program_take_code (OrcProgram *program)
{
  return program->orccode;
}

void
__wrap_orc_program_free (OrcProgram *program)
{
}

int
main (int argc, char **argv)
{
  if (g_strcmp0 (argv[1], "--bench") == 0) {
    timed = argc > 2 ? argv[2] : "";
    timing_print_heading ();
    g_print ("\nORC %s, target %s\n", orc_version_string (),
        stylize_kernels_init ());
    return 0;
  }

  g_test_init (&argc, &argv, NULL);
  g_test_message (
      "ORC %s, target %s", orc_version_string (), stylize_kernels_init ());
  return g_test_run ();
}
