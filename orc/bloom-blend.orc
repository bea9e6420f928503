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


# code + change, the change being Q5 from three rows by Q16 weights.
.function stylize_orc_add_changes
.dest 1 d guint8
.source 1 code guint8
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
addw sum, sum, t
mergebw t, 128, code
shruw t, t, 3
addssw t, t, sum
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


# The same for pairs of pixels, as a row of glow is doubled by [1 3] / 4 and
# [3 1] / 4. Here white is the plain code, in Q7.
.function stylize_orc_screen_pairs
.dest 2 d guint8
.source 2 codes guint8
.source 2 left gint16
.source 2 center gint16
.source 2 right gint16
.source 2 overshoot gint16
.param 2 white
.temp 1 first
.temp 1 second
.temp 2 pair
.temp 2 middle
.temp 2 less
.temp 2 glow
.temp 2 c
.temp 2 t

loadw pair, codes
loadw middle, center
subw less, overshoot, 16
avguw glow, left, middle
avguw glow, glow, middle
andw c, pair, 255
mullw t, c, 65408
addw t, t, white
mulhsw t, t, glow
subw t, t, less
shrsw t, t, 5
addw t, t, c
convsuswb first, t
avguw glow, right, middle
avguw glow, glow, middle
shruw pair, pair, 8
mullw t, pair, 65408
addw t, t, white
mulhsw t, t, glow
subw t, t, less
shrsw t, t, 5
addw t, t, pair
convsuswb second, t
mergebw d, first, second


# R, G and B are luma plus an offset that depends on chroma alone. Screening
# luma by itself goes too far by the luma of glow * offset, which this gives in
# Q5. The Q14 weights take Cb and Cr to the luma of B's and R's offsets; that of
# G's is what cancels both.
.function stylize_orc_screen_overshoot
.dest 2 d gint16
.source 1 cb guint8
.source 1 cr guint8
.source 2 red gint16
.source 2 green gint16
.source 2 blue gint16
.param 2 k_cb
.param 2 k_cr
.temp 2 g
.temp 2 u
.temp 2 v
.temp 2 t

loadw g, green
mergebw u, 0, cb
xorw u, u, 32768
mulhsw u, u, k_cb
subw t, blue, g
mulhsw u, u, t
mergebw v, 0, cr
xorw v, v, 32768
mulhsw v, v, k_cr
subw t, red, g
mulhsw v, v, t
addw d, u, v


# chroma * (1 - glow) + scale * ((glow - luma_glow) * (white - luma) +
# overshoot), where glow is the blue or red one. luma_glow is Q14, white Q7,
# overshoot Q5 and scale Q15.
.function stylize_orc_screen_chroma
.dest 1 d guint8
.source 1 code guint8
.source 1 luma guint8
.source 2 glow gint16
.source 2 luma_glow gint16
.source 2 overshoot gint16
.param 2 white
.param 2 scale
.temp 2 c
.temp 2 g
.temp 2 t
.temp 2 lost

mergebw t, 0, luma
shruw t, t, 1
subw t, white, t
shrsw g, glow, 1
mergebw c, 0, code
xorw lost, c, 32768
mulhsw lost, lost, g
shrsw lost, lost, 2
subw g, g, luma_glow
mulhsw t, t, g
addw t, t, overshoot
mulhsw t, t, scale
subw t, t, lost
shruw c, c, 4
addw t, t, c
addw t, t, 8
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


# The same for opaque pixels, from their codes: `bias` less the three products
# is white less the colour; see stylize_orc_dot_bytes. To screen, `white` is 0.
.function stylize_orc_blend_opaque_color
.dest 2 d gint16
.source 1 s0 guint8
.source 1 s1 guint8
.source 1 s2 guint8
.source 2 glow gint16
.param 2 k0
.param 2 k1
.param 2 k2
.param 2 bias
.param 2 white
.param 2 screen
.param 2 least_room
.param 2 least_change
.temp 2 room
.temp 2 t

mergebw t, 0, s0
xorw t, t, 32768
mulhsw room, t, k0
mergebw t, 0, s1
xorw t, t, 32768
mulhsw t, t, k1
addssw room, room, t
mergebw t, 0, s2
xorw t, t, 32768
mulhsw t, t, k2
addssw room, room, t
subssw room, bias, room
andw t, room, screen
orw t, t, white
mulhsw t, t, glow
addw t, t, t
maxsw room, room, least_room
minsw t, t, room
maxsw d, t, least_change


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


# code + change / total, from the total's reciprocal, and `source` where the
# total is no more than `hidden`. The change is Q5, and the total Q15.
.function stylize_orc_add_divided_change
.dest 1 d guint8
.source 1 code guint8
.source 1 source guint8
.source 2 change gint16
.source 2 total gint16
.source 2 scale gint16
.source 2 inverse gint16
.param 2 hidden
.temp 2 bound
.temp 2 shows
.temp 2 c
.temp 2 t

loadw t, change
addssw t, t, t
loadw bound, total
cmpgtsw shows, bound, hidden
minsw t, t, bound
subw bound, 0, bound
maxsw t, t, bound
mullw t, t, scale
mulhsw t, t, inverse
mergebw c, 128, code
shruw c, c, 6
addw t, t, c
shrsw t, t, 2
convubw c, source
xorw t, t, c
andw t, t, shows
xorw t, t, c
convsuswb d, t
