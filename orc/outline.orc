# SPDX-License-Identifier: LGPL-2.1-or-later
#
# celoutline's matte, distance field and painting. A side is 255 inside the
# silhouette and 0 outside. A cost is a squared distance, scaled so that 65535
# is out of the outline's reach.

.function stylize_orc_sides
.dest 1 d guint8
.source 1 alpha guint8
.param 1 least_inside
.temp 1 t

subusb t, least_inside, alpha
cmpeqb d, t, 0


# Counts on through seven sides, and starts again at each that is not `side`.
# Taking away 255 adds 1.
.function stylize_orc_count_run
.dest 1 count guint8
.source 1 s0 guint8
.source 1 s1 guint8
.source 1 s2 guint8
.source 1 s3 guint8
.source 1 s4 guint8
.source 1 s5 guint8
.source 1 s6 guint8
.param 1 side
.temp 1 n
.temp 1 s

loadb n, count
cmpeqb s, s0, side
subb n, n, s
andb n, n, s
cmpeqb s, s1, side
subb n, n, s
andb n, n, s
cmpeqb s, s2, side
subb n, n, s
andb n, n, s
cmpeqb s, s3, side
subb n, n, s
andb n, n, s
cmpeqb s, s4, side
subb n, n, s
andb n, n, s
cmpeqb s, s5, side
subb n, n, s
andb n, n, s
cmpeqb s, s6, side
subb n, n, s
andb count, n, s


# Clears d where a run has more than `most` other pixels.
.function stylize_orc_keep_short
.dest 1 d guint8
.source 1 before guint8
.source 1 after guint8
.param 1 most
.temp 1 t

addb t, before, after
subusb t, t, most
cmpeqb t, t, 0
andb d, d, t


.function stylize_orc_on_side
.dest 1 d guint8
.source 1 sides guint8
.param 1 side

cmpeqb d, sides, side


.function stylize_orc_change_sides
.dest 1 sides guint8
.source 1 where guint8

xorb sides, sides, where


# A pixel that has changed sides takes its new one as its alpha.
.function stylize_orc_mend
.dest 1 d guint8
.source 1 alpha guint8
.source 1 old_side guint8
.source 1 new_side guint8
.temp 1 a
.temp 1 side
.temp 1 changed

loadb a, alpha
loadb side, new_side
xorb changed, side, old_side
xorb side, side, a
andb side, side, changed
xorb d, a, side


# The silhouette's edge lies between an outside pixel and its most opaque
# neighbour, at missing / rise of the way. Both are Q7. A `flip` of 255 inverts
# the alphas first.
.function stylize_orc_crossing_terms
.dest 2 missing gint16
.dest 2 rise gint16
.source 1 alpha guint8
.source 1 peak guint8
.param 2 flip
.param 2 threshold
.temp 2 a
.temp 2 p
.temp 2 t

convubw a, alpha
xorw a, a, flip
shlw a, a, 7
convubw p, peak
xorw p, p, flip
shlw p, p, 7
subw p, p, a
subusw t, threshold, a
minsw missing, t, p
copyw rise, p


# The cost t * (linear - t * square) of a crossing t, which is Q14. Pixels with
# no neighbour inside are out of reach.
.function stylize_orc_seed
.dest 2 d guint16
.source 2 crossing gint16
.source 1 peak guint8
.param 2 flip
.param 2 linear
.param 2 square
.param 2 least_inside
.temp 2 t
.temp 2 k
.temp 2 far

minsw t, crossing, 16383
shlw t, t, 2
mulhuw k, t, square
subusw k, linear, k
mulhuw t, t, k
addusw t, t, t
convubw far, peak
xorw far, far, flip
cmpgtsw far, least_inside, far
orw d, t, far


# Lowers d to the cheapest of three symmetric pairs of neighbours.
.function stylize_orc_spread
.dest 2 d guint16
.source 2 a0 guint16
.source 2 b0 guint16
.source 2 a1 guint16
.source 2 b1 guint16
.source 2 a2 guint16
.source 2 b2 guint16
.param 2 cost0
.param 2 cost1
.param 2 cost2
.temp 2 best
.temp 2 t

minuw best, a0, b0
addusw best, best, cost0
minuw t, a1, b1
addusw t, t, cost1
minuw best, best, t
minuw t, a2, b2
addusw t, t, cost2
minuw best, best, t
minuw d, d, best


# 255 inside, and where any of three neighbouring least alphas is 0.
.function stylize_orc_firm
.dest 1 d guint8
.source 1 side guint8
.source 1 left guint8
.source 1 center guint8
.source 1 right guint8
.temp 1 t

minub t, left, center
minub t, t, right
cmpeqb t, t, 0
orb d, t, side


# 4 * (gain * (near - far) - min (a, 1 - a)), from 0 up to 1 - a; near and far
# are the least alphas around. It is 0 on the rim, where `far` is outside, and
# where alpha is 254, which counts as opaque.
.function stylize_orc_feather
.dest 1 d guint8
.source 1 alpha guint8
.source 1 near guint8
.source 1 far guint8
.param 1 least_inside
.param 2 gain
.temp 1 clear
.temp 1 least
.temp 1 b
.temp 2 t
.temp 2 c

loadb b, alpha
xorb clear, b, 255
minub b, b, clear
convubw c, b
loadb least, far
subb b, near, least
convubw t, b
mullw t, t, gain
subw t, t, c
shlw t, t, 2
convsuswb b, t
minub b, b, clear
cmpeqb clear, clear, 1
subusb least, least_inside, least
cmpeqb least, least, 0
subusb least, least, clear
andb d, b, least


# Clears d where a whole window is firm.
.function stylize_orc_keep_near_soft
.dest 1 d guint8
.source 1 n_firm guint8
.param 1 window
.temp 1 t

cmpgtsb t, window, n_firm
andb d, d, t


# Makes the room 255 where the least alpha nearby is outside.
.function stylize_orc_add_rim
.dest 1 room guint8
.source 1 least guint8
.param 1 least_inside
.temp 1 t

subusb t, least_inside, least
cmpeqb t, t, 0
xorb t, t, 255
orb room, room, t


# A stroke goes under the source, into its room: the alpha it adds, and the total.
.function stylize_orc_under
.dest 1 added guint8
.dest 1 total guint8
.source 1 coverage guint8
.source 1 room guint8
.source 1 alpha guint8
.temp 1 a
.temp 1 b
.temp 2 m
.temp 2 t

loadb a, alpha
splatbw m, coverage
xorb b, a, 255
minub b, b, room
mergebw t, 0, b
mulhuw t, t, m
addw t, t, 128
convhwb b, t
copyb added, b
addb total, a, b


# Another goes over both. It raises the total to at least its own alpha and what
# it leaves of the source's, and all but the latter is the strokes' part.
.function stylize_orc_over
.dest 1 part guint8
.dest 1 total guint8
.source 1 coverage guint8
.source 1 alpha guint8
.temp 1 left
.temp 1 v
.temp 1 b
.temp 2 m
.temp 2 t

loadb v, coverage
xorb b, v, 255
splatbw m, b
mergebw t, 0, alpha
mulhuw t, t, m
addw t, t, 128
convhwb left, t
addusb b, left, v
maxub b, b, total
copyb total, b
subb part, b, left


# 255 where a stroke that goes under the source adds nothing, and otherwise 0.
.function stylize_orc_untouched
.dest 1 d guint8
.source 1 under guint8
.source 1 alpha guint8
.temp 1 t

xorb t, alpha, 255
minub t, t, under
cmpeqb d, t, 0


# The same for two lines, and for a stroke that goes over them too.
.function stylize_orc_untouched_strip
.dest 1 d guint8
.source 1 under0 guint8
.source 1 under1 guint8
.source 1 alpha0 guint8
.source 1 alpha1 guint8
.source 1 over0 guint8
.source 1 over1 guint8
.temp 1 room
.temp 1 t

minub room, alpha0, alpha1
xorb room, room, 255
orb t, under0, under1
minub t, t, room
orb t, t, over0
orb t, t, over1
cmpeqb d, t, 0


# stylize_orc_lerp from pixels of four bytes to a colour. The byte that
# `alpha_bits` marks becomes `total`.
.function stylize_orc_lay_color_4
.dest 4 d guint8
.source 4 pixels guint8
.source 1 share guint8
.source 1 total guint8
.param 4 color
.param 4 alpha_bits
.temp 4 a
.temp 4 b
.temp 4 m
.temp 4 first
.temp 4 t

loadl a, pixels
loadpl b, color
splatbl m, share
x2 shruw m, m, 8
x2 andw first, a, 255
x2 andw t, b, 255
x2 subw t, t, first
x2 mullw t, t, m
x2 mullw first, first, 255
x2 addw first, first, t
x2 addw first, first, 128
x2 mulhuw first, first, 257
x2 shruw a, a, 8
x2 shruw t, b, 8
x2 subw t, t, a
x2 mullw t, t, m
x2 mullw a, a, 255
x2 addw a, a, t
x2 addw a, a, 128
x2 mulhuw a, a, 257
x2 shlw a, a, 8
orl a, a, first
splatbl t, total
xorl t, t, a
andl t, t, alpha_bits
xorl d, a, t
