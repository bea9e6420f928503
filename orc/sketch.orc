# SPDX-License-Identifier: LGPL-2.1-or-later
#
# What ink and pencil share. Pictures are codes in Q8, and so is the response, in
# which a sharp step shows as STYLIZE_SKETCH_PEAK of its height. Biased words
# have 32768 added; see resample.h.

# (Cb - Cr) / 2, biased.
.function stylize_orc_blueness
.dest 2 d guint16
.source 2 cb guint16
.source 2 cr guint16
.temp 2 t

xorw t, cr, 65535
avguw d, t, cb


# Adds a gradient's doubled angle, to which its sign makes no difference, to two
# biased sums: how much more it lies along x than y, and along one diagonal than
# the other. The weight is Q16; 46341 is the square root of a half.
.function stylize_orc_orient
.dest 2 axial guint16
.dest 2 diagonal guint16
.source 2 axial_before guint16
.source 2 diagonal_before guint16
.source 2 left guint16
.source 2 right guint16
.source 2 above guint16
.source 2 below guint16
.param 2 weight
.temp 2 x
.temp 2 y
.temp 2 p
.temp 2 q

mulhuw x, right, weight
mulhuw p, left, weight
subw x, x, p
mulhuw y, below, weight
mulhuw p, above, weight
subw y, y, p
absw p, x
absw q, y
subw p, p, q
addw axial, p, axial_before
addw p, x, y
subw q, x, y
absw p, p
absw q, q
mulhuw p, p, 46341
mulhuw q, q, 46341
subw p, p, q
addw diagonal, p, diagonal_before


# The two sums without their bias, and their sizes added.
.function stylize_orc_coherence
.dest 2 axial gint16
.dest 2 diagonal gint16
.dest 2 total gint16
.source 2 biased_axial guint16
.source 2 biased_diagonal guint16
.temp 2 a
.temp 2 b

xorw a, biased_axial, 32768
xorw b, biased_diagonal, 32768
copyw axial, a
copyw diagonal, b
absw a, a
absw b, b
addssw total, a, b


# The coherence, and four times the firmness.
.function stylize_orc_add_firmness
.dest 2 d gint16
.source 2 coherence gint16
.source 2 firmness guint16
.temp 2 t

minuw t, firmness, 8191
shlw t, t, 2
addssw d, t, coherence


# The edge's support: its coherence by a Q16 weight, and a valley.
.function stylize_orc_support
.dest 2 d guint16
.source 2 coherence guint16
.source 2 valley guint16
.param 2 weight
.temp 2 t

mulhuw t, coherence, weight
addusw d, t, valley


# Adds to the centre the change that [1 2 1] / 4 makes along one of two lines
# through the centre: a, by a Q14 share above 0, or b, by one below.
.function stylize_orc_flow
.dest 2 d guint16
.source 2 center guint16
.source 2 a0 guint16
.source 2 a1 guint16
.source 2 b0 guint16
.source 2 b1 guint16
.source 2 share gint16
.temp 2 c
.temp 2 k
.temp 2 a
.temp 2 b
.temp 2 t

loadw c, center
loadw k, share
avguw a, a0, a1
subw a, a, c
maxsw t, k, 0
mulhsw a, a, t
avguw b, b0, b1
subw b, b, c
minsw k, k, 0
mulhsw b, b, k
subw a, a, b
addw a, a, a
addw d, a, c


# The same, added to `before`.
.function stylize_orc_flow_further
.dest 2 d guint16
.source 2 before guint16
.source 2 center guint16
.source 2 a0 guint16
.source 2 a1 guint16
.source 2 b0 guint16
.source 2 b1 guint16
.source 2 share gint16
.temp 2 c
.temp 2 k
.temp 2 a
.temp 2 b
.temp 2 t

loadw c, center
loadw k, share
avguw a, a0, a1
subw a, a, c
maxsw t, k, 0
mulhsw a, a, t
avguw b, b0, b1
subw b, b, c
minsw k, k, 0
mulhsw b, b, k
subw a, a, b
addw a, a, a
addw d, a, before


# Replaces the last frame's luma and blueness by this one's. The stillness is
# `top` up to a change of `limit` in either, and nothing from twice that; `whole`
# is 65535 / limit. `noise_removed`, in Q16, is how much noise the averages have
# lost: stillness * (7/8 noise_removed + 0.65/8).
.function stylize_orc_stillness
.dest 2 d guint16
.dest 2 last_luma guint16
.dest 2 last_blueness guint16
.dest 2 noise_removed guint16
.source 2 luma guint16
.source 2 blueness guint16
.param 2 limit
.param 2 whole
.param 2 top
.temp 2 now
.temp 2 old
.temp 2 a
.temp 2 b

loadw now, luma
loadw old, last_luma
copyw last_luma, now
subusw a, now, old
subusw b, old, now
orw a, a, b
loadw now, blueness
loadw old, last_blueness
copyw last_blueness, now
subusw b, now, old
maxuw a, a, b
subusw b, old, now
maxuw a, a, b
subusw a, a, limit
subusw a, limit, a
mullw a, a, whole
mulhuw a, a, top
copyw d, a
addw a, a, a
mulhuw b, noise_removed, 57344
addw b, b, 5325
mulhuw noise_removed, a, b


# One step of an average over time, of s - zero. It keeps of its past the Q15
# share `stillness` * (1 - (change / limit)^2), where `whole` is 65535 / limit
# and `square` the largest that the first product gets. The last has a spare bit
# to round by, as any bias would build up.
.function stylize_orc_steady
.dest 2 average gint16
.source 2 s guint16
.source 2 stillness guint16
.param 2 zero
.param 2 limit
.param 2 whole
.param 2 square
.temp 2 now
.temp 2 change
.temp 2 keep

subw now, s, zero
subssw change, now, average
absw keep, change
minuw keep, keep, limit
mullw keep, keep, whole
mulhuw keep, keep, keep
subusw keep, square, keep
mulhuw keep, keep, stillness
shlw change, change, 2
mulhsw change, change, keep
addw change, change, 1
shrsw change, change, 1
subw average, now, change
