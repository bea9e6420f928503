# SPDX-License-Identifier: LGPL-2.1-or-later
#
# Bloom's light: picking the bright pixels, and blurring them on a pyramid.
# Light is a signed code in Q6 up to stylize_orc_light_to_glow, and unsigned
# RGB in Q12 after it. Zero stays exactly zero throughout.

# max (R, G, B) - Y in Q6, from Q14 weights.
.function stylize_orc_chroma_peak
.dest 2 d gint16
.source 1 cb guint8
.source 1 cr guint8
.param 2 r_cr
.param 2 g_cb
.param 2 g_cr
.param 2 b_cb
.temp 2 u
.temp 2 v
.temp 2 g
.temp 2 t

mergebw u, 0, cb
xorw u, u, 32768
mergebw v, 0, cr
xorw v, v, 32768
mulhsw g, u, g_cb
mulhsw t, v, g_cr
addw g, g, t
mulhsw u, u, b_cb
mulhsw v, v, r_cr
maxsw g, g, u
maxsw d, g, v


# level + lift - black in Q6, and no less than 0.
.function stylize_orc_key
.dest 2 d guint16
.source 1 level guint8
.source 2 lift gint16
.param 2 black
.temp 2 t

mergebw t, 0, level
shruw t, t, 2
addw t, t, lift
subusw d, t, black


.function stylize_orc_fade_words
.dest 2 d guint16
.source 1 share guint8
.temp 2 t

splatbw t, share
mulhuw d, d, t


# The dividend and divisor of HSV saturation.
.function stylize_orc_saturation_terms
.dest 2 spread gint16
.dest 2 value gint16
.source 2 red gint16
.source 2 green gint16
.source 2 blue gint16
.temp 2 hi
.temp 2 lo

maxsw hi, red, green
maxsw hi, hi, blue
maxsw hi, hi, 0
minsw lo, red, green
minsw lo, lo, blue
maxsw lo, lo, 0
copyw value, hi
subw spread, hi, lo


# (code - zero) * weight; zero is Q7.
.function stylize_orc_weigh
.dest 2 d gint16
.source 1 code guint8
.source 1 weight guint8
.param 2 zero
.temp 2 t
.temp 2 w

mergebw t, 0, code
shruw t, t, 1
subw t, t, zero
splatbw w, weight
shruw w, w, 1
mulhsw d, t, w


# The same on pairs of pixels, which come apart for the first reduction.
.function stylize_orc_weigh_pairs
.dest 2 even gint16
.dest 2 odd gint16
.source 2 codes guint8
.source 2 weights guint8
.param 2 zero
.temp 2 c
.temp 2 w
.temp 2 t
.temp 2 k

loadw c, codes
loadw w, weights
andw t, c, 255
shlw t, t, 7
subw t, t, zero
andw k, w, 255
mullw k, k, 257
shruw k, k, 1
mulhsw even, t, k
shruw c, c, 8
shlw c, c, 7
subw c, c, zero
shruw w, w, 8
mullw w, w, 257
shruw w, w, 1
mulhsw odd, c, w


# Key, ramp and weigh at once, for two opaque pixels that share their chroma.
# The ramp takes a code in Q7 to a weight in Q15.
.function stylize_orc_light_pairs
.dest 2 even gint16
.dest 2 odd gint16
.dest 1 mean_weight guint8
.source 2 luma guint8
.source 2 lift gint16
.param 2 zero
.param 2 start
.param 2 limit
.param 2 whole
.param 2 fraction
.temp 2 y
.temp 2 t
.temp 2 w0
.temp 2 w1

loadw y, luma
loadw w1, lift
addw w1, w1, w1
shlw t, y, 8
shruw t, t, 1
addusw w0, t, w1
subusw w0, w0, start
minuw w0, w0, limit
mullw w0, w0, whole
mulhuw w0, w0, fraction
subw t, t, zero
mulhsw even, t, w0
shruw y, y, 8
shlw y, y, 7
addusw w1, w1, y
subusw w1, w1, start
minuw w1, w1, limit
mullw w1, w1, whole
mulhuw w1, w1, fraction
subw y, y, zero
mulhsw odd, y, w1
addw w0, w0, w1
convhwb mean_weight, w0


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


.function stylize_orc_expand_rows
.dest 2 d guint16
.source 2 near guint16
.source 2 far guint16
.temp 2 c
.temp 2 t

loadw c, near
avguw t, far, c
avguw d, t, c


.function stylize_orc_expand_columns
.dest 4 d guint16
.source 2 left guint16
.source 2 center guint16
.source 2 right guint16
.temp 2 c
.temp 2 a
.temp 2 b

loadw c, center
avguw a, left, c
avguw a, a, c
avguw b, right, c
avguw b, b, c
mergewl d, a, b


# Three rows by Q16 weights, clamped to 1 and scaled up from Q12.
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
