# SPDX-License-Identifier: LGPL-2.1-or-later
#
# Picking the pixels that glow. Their light is a signed code in Q6.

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


# level + peak - black in Q6, and no less than 0.
.function stylize_orc_key
.dest 2 d guint16
.source 1 level guint8
.source 2 peak gint16
.param 2 black
.temp 2 t

mergebw t, 0, level
shruw t, t, 2
addw t, t, peak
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
.dest 2 cb_light gint16
.dest 2 cr_light gint16
.source 2 luma guint8
.source 1 cb guint8
.source 1 cr guint8
.source 2 peak gint16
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
loadw w1, peak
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
shruw w0, w0, 2
mergebw t, 0, cb
xorw t, t, 32768
mulhsw cb_light, t, w0
mergebw t, 0, cr
xorw t, t, 32768
mulhsw cr_light, t, w0


# Key, ramp and weigh for R, G and B in the halves of a pixel. Its last byte is
# alpha, unless `padding` sets its bits. Key and weight are Q16 fractions whose 1
# is 0xff00, and the ramp's top makes the light Q6.
.function stylize_orc_light_of_halves
.dest 2 d0 gint16
.dest 2 d1 gint16
.dest 2 d2 gint16
.source 2 first guint16
.source 2 second guint16
.param 2 padding
.param 2 start
.param 2 limit
.param 2 whole
.param 2 fraction
.temp 2 c0
.temp 2 c1
.temp 2 c2
.temp 2 a
.temp 2 w

loadw c1, first
loadw a, second
shlw c0, c1, 8
andw c1, c1, 0xff00
shlw c2, a, 8
andw a, a, 0xff00
orw a, a, padding
maxuw w, c0, c1
maxuw w, w, c2
mulhuw w, w, a
subusw w, w, start
minuw w, w, limit
mullw w, w, whole
mulhuw w, w, fraction
mulhuw w, w, a
mulhuw d0, c0, w
mulhuw d1, c1, w
mulhuw d2, c2, w
