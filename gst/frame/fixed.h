/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The fixed-point formats of rows and kernel parameters. A word in Qn holds a
 * value times 2^n; each name here stands for its n, which is how the kernels'
 * comments give it. The high half of a Qa by Qb product is in Q(a + b - 16). */

#pragma once

#include <glib.h>
#include <math.h>

enum {
  Q_WHOLE = 0,

  /* For codes, the bytes from 0 to 255 that a format stores. */
  Q_CODE_SUM = 5, /* within -1024 and 1024: room to add changes up */
  Q_CODE = 6, /* within -512 and 512: room for colours beyond the gamut */
  Q_CODE_FINE = 7, /* within -256 and 256: a code, or the difference of two */
  Q_CODE_FULL = 8, /* unsigned: the code is the word's high byte */

  /* For factors. */
  Q_RATIO = 14, /* within -2 and 2 */
  Q_UNIT = 15, /* within -1 and 1 */
  Q_FRACTION = 16, /* unsigned and below 1, or signed and below a half */
};

#define Q_ONE(q) (1 << (q))

/* A value rounded to format q, and clamped to a word. */
static inline gint
stylize_signed_q (gdouble value, gint q)
{
  return (gint) lround (CLAMP (value * Q_ONE (q), G_MININT16, G_MAXINT16));
}

static inline gint
stylize_unsigned_q (gdouble value, gint q)
{
  return (gint) lround (CLAMP (value * Q_ONE (q), 0, G_MAXUINT16));
}

/* A code to add to a few products before the fraction is shifted out. The half
 * makes that round, and the last unit makes up for the products' truncation. */
static inline gint
stylize_rounding_bias (gdouble code, gint q)
{
  return stylize_signed_q (code + 0.5, q) + 1;
}

static inline guint8
stylize_byte (gdouble code)
{
  return (guint8) lround (CLAMP (code, 0, 255));
}
