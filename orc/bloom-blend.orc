# SPDX-License-Identifier: LGPL-2.1-or-later
#
# Laying bloom's glow, which is RGB in Q15, on the picture. Each blend is
# computed as a change to the source, so no glow means no change at all.

# Three rows by Q16 weights.
.function stylize_orc_dot_words
.dest 2 d gint16
.source 2 s0 gint16
.source 2 s1 gint16
.source 2 s2 gint16
.param 2 k0
.param 2 k1
.param 2 k2
.temp 2 sum
.temp 2 t

mulhsw sum, s0, k0
mulhsw t, s1, k1
addw sum, sum, t
mulhsw t, s2, k2
addw d, sum, t


# code + change, the change being Q5.
.function stylize_orc_add_change
.dest 1 d guint8
.source 1 code guint8
.source 2 change gint16
.temp 2 t

mergebw t, 128, code
shruw t, t, 3
addssw t, t, change
shrsw t, t, 5
convsuswb d, t


# code + glow * (white - code) - overshoot. glow is Q14, overshoot Q5, and white
# is the code plus 0.5, in Q7.
.function stylize_orc_screen
.dest 1 d guint8
.source 1 code guint8
.source 2 glow gint16
.source 2 overshoot gint16
.param 2 white
.temp 2 c
.temp 2 t

mergebw c, 128, code
shruw c, c, 1
subw t, white, c
mulhsw t, t, glow
shruw c, c, 2
addw t, t, c
subw t, t, overshoot
shrsw t, t, 5
convsuswb d, t


# R, G and B are luma plus an offset that depends on chroma alone. Screening
# luma by itself goes too far by the luma of glow * offset: `overshoot`, in Q5.
# The other two are that product's blue and red, less `overshoot`. Chroma
# weights are Q14 and luma weights Q16.
.function stylize_orc_screen_overshoot
.dest 2 overshoot gint16
.dest 2 blue_overshoot gint16
.dest 2 red_overshoot gint16
.source 1 cb guint8
.source 1 cr guint8
.source 2 red gint16
.source 2 green gint16
.source 2 blue gint16
.param 2 r_cr
.param 2 g_cb
.param 2 g_cr
.param 2 b_cb
.param 2 k_red
.param 2 k_blue
.temp 2 r
.temp 2 g
.temp 2 b
.temp 2 t

mergebw b, 0, cb
xorw b, b, 32768
mergebw r, 0, cr
xorw r, r, 32768
mulhsw g, b, g_cb
mulhsw t, r, g_cr
addw g, g, t
mulhsw g, g, green
mulhsw r, r, r_cr
mulhsw r, r, red
mulhsw b, b, b_cb
mulhsw b, b, blue
subw t, r, g
mulhsw t, t, k_red
addw t, t, g
subw g, b, g
mulhsw g, g, k_blue
addw t, t, g
copyw overshoot, t
subw blue_overshoot, b, t
subw red_overshoot, r, t


# code + scale * ((glow - luma_glow) * (white - luma) - overshoot), where glow
# is the blue or red one. luma_glow is Q14, white Q7, overshoot Q5 and scale
# Q15.
.function stylize_orc_screen_chroma
.dest 1 d guint8
.source 1 code guint8
.source 1 luma guint8
.source 2 glow gint16
.source 2 luma_glow gint16
.source 2 overshoot gint16
.param 2 white
.param 2 scale
.temp 2 t
.temp 2 g

mergebw t, 0, luma
shruw t, t, 1
subw t, white, t
shrsw g, glow, 1
subw g, g, luma_glow
mulhsw t, t, g
subw t, t, overshoot
mulhsw t, t, scale
mergebw g, 128, code
shruw g, g, 4
addw t, t, g
shrsw t, t, 4
convsuswb d, t


# A code from the glow alone: Q7 weights, and its zero plus 0.5 in Q6.
.function stylize_orc_glow_to_code
.dest 1 d guint8
.source 2 red gint16
.source 2 green gint16
.source 2 blue gint16
.param 2 k_red
.param 2 k_green
.param 2 k_blue
.param 2 zero
.temp 2 sum
.temp 2 t

mulhsw sum, red, k_red
mulhsw t, green, k_green
addw sum, sum, t
mulhsw t, blue, k_blue
addw sum, sum, t
addw sum, sum, zero
shrsw sum, sum, 6
convsuswb d, sum


# The alpha that the glow adds, and the total, in Q15. screen is all ones to
# screen and 0 to add. `headroom` is how far a full glow lies above white, in Q16.
.function stylize_orc_blend_alpha
.dest 2 added gint16
.dest 2 total gint16
.source 1 alpha guint8
.source 2 red gint16
.source 2 green gint16
.source 2 blue gint16
.param 2 headroom
.param 2 screen
.temp 2 a
.temp 2 glow
.temp 2 t

splatbw a, alpha
maxsw glow, red, green
maxsw glow, glow, blue
mulhuw t, glow, headroom
addssw glow, glow, t
andw t, a, screen
mulhuw t, t, glow
subw glow, glow, t
shruw a, a, 1
xorw t, a, 32767
minsw glow, glow, t
copyw added, glow
addw total, a, glow


# The change to a straight colour, times the total alpha: the change to the
# premultiplied colour, less colour * added alpha. Colours and white are Q6
# above black. For screen, `screen` is all ones and `least_room` 32767; for add
# both are 0. A `least_change` of 0 leaves alone what is brighter than white.
.function stylize_orc_blend_color
.dest 2 d gint16
.source 2 color gint16
.source 1 alpha guint8
.source 2 glow gint16
.source 2 added gint16
.param 2 white
.param 2 screen
.param 2 least_room
.param 2 least_change
.temp 2 c
.temp 2 p
.temp 2 t
.temp 2 change

loadw c, color
splatbw p, alpha
shruw p, p, 1
mulhsw p, p, c
addw p, p, p
andw t, p, screen
subssw change, white, t
mulhsw change, change, glow
addw change, change, change
subssw t, white, p
maxsw t, t, least_room
minsw change, change, t
maxsw change, change, least_change
mulhsw c, c, added
addw c, c, c
subssw d, change, c


# glow / alpha, up to 1, from alpha's reciprocal. The quotient is truncated to
# Q11, and so gets half of that unit back.
.function stylize_orc_straighten_glow
.dest 2 d gint16
.source 2 glow gint16
.source 2 alpha gint16
.source 2 scale gint16
.source 2 inverse gint16
.temp 2 t

minsw t, glow, alpha
mullw t, t, scale
mulhsw t, t, inverse
minsw t, t, 2047
shlw t, t, 4
addw d, t, 8


# Doubles the dividend and brings it within the divisor.
.function stylize_orc_bound_dividend
.dest 2 d gint16
.source 2 divisor gint16
.temp 2 bound
.temp 2 t

addssw t, d, d
loadw bound, divisor
minsw t, t, bound
subw bound, 0, bound
maxsw d, t, bound
