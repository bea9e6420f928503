# SPDX-License-Identifier: LGPL-2.1-or-later
#
# Laying bloom's glow on RGB of four bytes: opaque pixels, and then layers.

.function stylize_orc_merge_words
.dest 4 pairs guint16
.source 2 first guint16
.source 2 second guint16

mergewl pairs, first, second


# stylize_orc_glow_row and the blend, on opaque pixels of four bytes. Their even
# and odd bytes each have their own glow. Only the `kept` bits of the source
# count, and `adds` is all ones to add and 0 to screen.
.function stylize_orc_blend_4
.dest 4 d guint8
.source 4 pixels guint8
.source 4 even0 guint16
.source 4 even1 guint16
.source 4 even2 guint16
.source 4 odd0 guint16
.source 4 odd1 guint16
.source 4 odd2 guint16
.param 2 k0
.param 2 k1
.param 2 k2
.param 4 kept
.param 4 adds
.temp 4 pixel
.temp 4 room
.temp 4 even
.temp 4 odd
.temp 4 t

x2 mulhuw even, even0, k0
x2 mulhuw t, even1, k1
x2 addw even, even, t
x2 mulhuw t, even2, k2
x2 addw even, even, t
x2 minuw even, even, 4096
x2 mulhuw odd, odd0, k0
x2 mulhuw t, odd1, k1
x2 addw odd, odd, t
x2 mulhuw t, odd2, k2
x2 addw odd, odd, t
x2 minuw odd, odd, 4096
andl pixel, pixels, kept
xorl room, pixel, 0xffffffff
orl room, room, adds
x2 shlw t, room, 8
x2 mulhuw even, even, t
x2 addw even, even, 8
x2 shruw even, even, 4
andl room, room, 0xff00ff00
x2 mulhuw odd, odd, room
x2 addw odd, odd, 8
x2 shlw odd, odd, 4
andl odd, odd, 0xff00ff00
orl even, even, odd
x4 addusb d, even, pixel


# The alpha that screening adds, and the total, in Q15 and as a byte.
.function stylize_orc_screen_alpha
.dest 1 d guint8
.dest 2 added gint16
.dest 2 total gint16
.source 1 alpha guint8
.source 2 red gint16
.source 2 green gint16
.source 2 blue gint16
.temp 2 a
.temp 2 glow
.temp 2 t

splatbw a, alpha
maxsw glow, red, green
maxsw glow, glow, blue
mulhuw t, a, glow
subw glow, glow, t
copyw added, glow
shruw a, a, 1
addssw a, a, glow
copyw total, a
mulhuw a, a, 1020
avguw a, a, 0
convsuswb d, a


# Replaces the added alpha by 1 - added / total, in Q15, from the total's
# reciprocal. That is exactly 1 without glow, and 0 where glow is all there is.
.function stylize_orc_own_share
.dest 2 d guint16
.source 2 total gint16
.source 2 scale gint16
.source 2 inverse gint16
.temp 2 added
.temp 2 whole
.temp 2 t

loadw added, d
mullw t, added, scale
mulhsw t, t, inverse
shlw t, t, 4
subusw t, 32768, t
maxsw whole, total, 1
cmpgtsw whole, whole, added
andw d, t, whole


# code * share * (1 - glow) + glow / total, from the total's reciprocal. The sum
# is Q14.
.function stylize_orc_screen_layer
.dest 1 d guint8
.source 1 code guint8
.source 2 share guint16
.source 2 glow gint16
.source 2 scale gint16
.source 2 inverse gint16
.temp 2 g
.temp 2 sum
.temp 2 t

loadw g, glow
splatbw sum, code
mulhuw sum, sum, share
mulhuw t, sum, g
shruw sum, sum, 1
subw sum, sum, t
mullw g, g, scale
mulhsw g, g, inverse
shlw g, g, 3
addw sum, sum, g
addw sum, sum, 32
mulhuw sum, sum, 1020
convsuswb d, sum
