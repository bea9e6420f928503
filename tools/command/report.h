/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What the command says: notes on standard output, the rest on standard error.
 */

#pragma once

#include <glib.h>

void report_note (const gchar *format, ...) G_GNUC_PRINTF (1, 2);
void report_error (const GError *error);

/* Says each warning once. */
void report_warning (const gchar *format, ...) G_GNUC_PRINTF (1, 2);

/* Rewrites one line on a terminal. */
void report_progress (const gchar *format, ...) G_GNUC_PRINTF (1, 2);
