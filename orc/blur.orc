# SPDX-License-Identifier: LGPL-2.1-or-later
#
# Blurring light on a pyramid. It is a signed code in Q6 up to
# stylize_orc_light_to_glow, and unsigned glow in Q12 after it. Zero stays
# exactly zero throughout.

# [1 3 3 1] / 8 keeps a light's centre in place, which a box would not.
.function stylize_orc_reduce_rows
.dest 2 d gint16
.source 2 s0 gint16
.source 2 s1 gint16
.source 2 s2 gint16
.source 2 s3 gint16
.temp 2 outer
.temp 2 inner

addw outer, s0, s3
addw inner, s1, s2
subw outer, outer, inner
shrsw outer, outer, 2
addw outer, outer, inner
addw outer, outer, 1
shrsw d, outer, 1


.function stylize_orc_reduce_columns
.dest 2 d gint16
.source 4 left gint16
.source 4 right gint16
.temp 4 pair
.temp 2 outer
.temp 2 inner
.temp 2 t

loadl pair, left
select0lw outer, pair
select1lw inner, pair
loadl pair, right
select0lw t, pair
addw inner, inner, t
select1lw t, pair
addw outer, outer, t
subw outer, outer, inner
shrsw outer, outer, 2
addw outer, outer, inner
addw outer, outer, 1
shrsw d, outer, 1


# The same from pairs of bytes, which leaves it in Q6 with no rounding.
.function stylize_orc_reduce_bytes
.dest 2 d gint16
.source 2 left guint8
.source 2 right guint8
.temp 2 outer
.temp 2 inner
.temp 2 pair
.temp 2 t

loadw pair, left
andw outer, pair, 255
shruw inner, pair, 8
loadw pair, right
andw t, pair, 255
addw inner, inner, t
shruw t, pair, 8
addw outer, outer, t
mullw inner, inner, 3
addw outer, outer, inner
shlw d, outer, 3


# Adds the centre, twice, and three symmetric pairs, by Q16 weights. The low
# halves of the products count too: truncating would eat a faint halo.
.function stylize_orc_add_taps
.dest 2 d gint16
.source 2 center gint16
.source 2 a1 gint16
.source 2 b1 gint16
.source 2 a2 gint16
.source 2 b2 gint16
.source 2 a3 gint16
.source 2 b3 gint16
.param 2 k0
.param 2 k1
.param 2 k2
.param 2 k3
.temp 2 pair
.temp 2 t
.temp 2 hi
.temp 2 lo
.temp 2 lo2

loadw pair, center
addssw pair, pair, pair
mulhsw hi, pair, k0
mullw lo, pair, k0
addssw pair, a1, b1
mulhsw t, pair, k1
addw hi, hi, t
mullw pair, pair, k1
avguw lo, lo, pair
addssw pair, a2, b2
mulhsw t, pair, k2
addw hi, hi, t
mullw lo2, pair, k2
addssw pair, a3, b3
mulhsw t, pair, k3
addw hi, hi, t
mullw pair, pair, k3
avguw lo2, lo2, pair
avguw lo, lo, lo2
shruw lo, lo, 13
avguw lo, lo, 0
addw hi, hi, lo
addw d, d, hi


# Adds one row of the matrix from light to glow; weights are Q11. Any glow gets
# one more, which stylize_orc_glow_row will lose again by truncating.
.function stylize_orc_light_to_glow
.dest 2 d guint16
.source 2 s0 gint16
.source 2 s1 gint16
.source 2 s2 gint16
.param 2 k0
.param 2 k1
.param 2 k2
.temp 4 sum
.temp 4 t
.temp 2 w
.temp 2 lit

mulswl sum, s0, k0
mulswl t, s1, k1
addl sum, sum, t
mulswl t, s2, k2
addl sum, sum, t
addl sum, sum, 1024
shrsl sum, sum, 11
convsuslw w, sum
minuw lit, w, 1
addusw w, w, lit
addusw d, d, w


# Three rows by Q16 weights, clamped to just under 1 in Q12, and scaled up.
.function stylize_orc_glow_row
.dest 2 d gint16
.source 2 s0 guint16
.source 2 s1 guint16
.source 2 s2 guint16
.param 2 k0
.param 2 k1
.param 2 k2
.param 2 scale
.temp 2 sum
.temp 2 t

mulhuw sum, s0, k0
mulhuw t, s1, k1
addw sum, sum, t
mulhuw t, s2, k2
addw sum, sum, t
minuw sum, sum, 4095
mullw d, sum, scale
