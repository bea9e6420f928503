# SPDX-License-Identifier: LGPL-2.1-or-later
#
# Blurring light on a pyramid. It is a signed code in Q6 up to
# stylize_orc_add_glow, and unsigned glow in Q12 after it. Zero stays
# exactly zero throughout.

# Three symmetric pairs by Q16 weights, and the centre by the rest. Truncating loses up to
# 3/64 of a code, and nothing where light is flat.
.function stylize_orc_plain_taps
.dest 2 d gint16
.source 2 center gint16
.source 2 a1 gint16
.source 2 b1 gint16
.source 2 a2 gint16
.source 2 b2 gint16
.source 2 a3 gint16
.source 2 b3 gint16
.param 2 k1
.param 2 k2
.param 2 k3
.temp 2 sum
.temp 2 twice
.temp 2 t

loadw sum, center
addw twice, sum, sum
addw t, a1, b1
subw t, t, twice
mulhsw t, t, k1
addw sum, sum, t
addw t, a2, b2
subw t, t, twice
mulhsw t, t, k2
addw sum, sum, t
addw t, a3, b3
subw t, t, twice
mulhsw t, t, k3
addw d, sum, t


# The same for reduced light, where truncating would eat a faint halo: the low
# halves of the products count too. k0 is half the centre's weight.
.function stylize_orc_fine_taps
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
addw d, hi, lo


# Adds three more pairs. None weighs over 1/9, so the weights are Q18, and two
# bits are left to round by.
.function stylize_orc_add_outer_taps
.dest 2 d gint16
.source 2 a1 gint16
.source 2 b1 gint16
.source 2 a2 gint16
.source 2 b2 gint16
.source 2 a3 gint16
.source 2 b3 gint16
.param 2 k1
.param 2 k2
.param 2 k3
.temp 2 sum
.temp 2 t

addssw sum, a1, b1
mulhsw sum, sum, k1
addssw t, a2, b2
mulhsw t, t, k2
addw sum, sum, t
addssw t, a3, b3
mulhsw t, t, k3
addw sum, sum, t
addw sum, sum, 3
shrsw sum, sum, 2
addw d, d, sum


# Adds a gain times the light of R, G or B: `own`, plus two more planes by Q14
# weights. Any glow gets one more, which truncating will lose again.
.function stylize_orc_add_glow
.dest 2 d guint16
.source 2 own gint16
.source 2 s1 gint16
.source 2 s2 gint16
.param 2 k1
.param 2 k2
.param 2 limit
.param 2 whole
.param 2 fraction
.temp 2 sum
.temp 2 t

loadw sum, s1
addssw sum, sum, sum
addssw sum, sum, sum
mulhsw sum, sum, k1
loadw t, s2
addssw t, t, t
addssw t, t, t
mulhsw t, t, k2
addw sum, sum, t
addssw sum, sum, own
maxsw sum, sum, 0
minsw sum, sum, limit
mullw sum, sum, whole
mulhuw sum, sum, fraction
minuw t, sum, 1
addusw sum, sum, t
addusw d, d, sum


# Q6 light over a weight in which 255 codes are 1, from the weight's reciprocal.
# The quotient is truncated to 11 bits, which adding a half makes up for.
.function stylize_orc_divide_light
.dest 2 d gint16
.source 2 light gint16
.source 2 weight gint16
.source 2 scale gint16
.source 2 inverse gint16
.temp 2 bound
.temp 2 t

loadw bound, weight
minsw t, light, bound
subw bound, 0, bound
maxsw t, t, bound
mullw t, t, scale
mulhsw t, t, inverse
shlw t, t, 3
shrsw bound, t, 8
subw t, t, bound
addw d, t, 4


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
