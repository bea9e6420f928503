/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What every file of tests includes. */

#pragma once

#include "support/rig.h"
#include "support/scenes.h"

/* How long the slow tests go on: 1, or $STYLIZE_EFFORT. */
gint effort (void);

/* Where random tests begin: 1, or $STYLIZE_SEED. A failure names its own. */
guint32 first_seed (void);

/* A test file registers its tests in one of these. */
#define TEST_SUITE(name) \
  static void register_##name (void); \
  __attribute__ ((constructor)) static void announce_##name (void) \
  { \
    add_suite (register_##name); \
  } \
  static void register_##name (void)

void add_suite (void (*registration) (void));

/* Adds "/path/case" for each of the cases, which is the test's argument. */
void add_cases (
    const gchar *path, const gchar *const cases[], GTestDataFunc test);
