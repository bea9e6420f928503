/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What the command says. */

#pragma once

#include <glib.h>

typedef enum {
  /* On standard output. A terminal gets all progress on one line. */
  REPORT_NOTE,
  REPORT_PROGRESS,

  /* On standard error. Each warning is given once. */
  REPORT_WARNING,
  REPORT_ERROR,
} ReportKind;

void report (ReportKind kind, const gchar *format, ...) G_GNUC_PRINTF (2, 3);

/* For the next file, which may deserve the same ones. */
void report_forget_warnings (void);
