# SPDX-License-Identifier: LGPL-2.1-or-later
#
# operator=ink. Pictures are codes in Q8, and so is the response, in which a
# sharp step shows as STYLIZE_INK_PEAK of its height. Biased words have 32768
# added; see stage.h.

# A blur's last pass, less the picture, by a Q15 weight: above 0 on the dark
# side of an edge. Both averages round up, and the product rounds down.
.function stylize_orc_darkness
.dest 2 d gint16
.source 2 left guint16
.source 2 center guint16
.source 2 right guint16
.source 2 picture guint16
.param 2 weight
.temp 2 t

avguw t, left, right
avguw t, t, center
subw t, t, picture
addssw t, t, t
mulhsw d, t, weight


# Chroma, steeper between -knee and knee than beyond; slopes are Q14.
.function stylize_orc_compress_chroma
.dest 2 d guint16
.source 2 s guint16
.param 2 knee
.param 2 minus_knee
.param 2 slope
.param 2 extra_slope
.temp 2 c
.temp 2 t

xorw c, s, 32768
minsw t, c, knee
maxsw t, t, minus_knee
mulhsw t, t, extra_slope
mulhsw c, c, slope
addw c, c, t
shlw c, c, 2
xorw d, c, 32768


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


# How far the centre lies below both its neighbours on either axis, by a Q16
# weight. A step gives nothing.
.function stylize_orc_valley
.dest 2 d guint16
.source 2 center guint16
.source 2 left guint16
.source 2 right guint16
.source 2 above guint16
.source 2 below guint16
.param 2 weight
.temp 2 a
.temp 2 b

minuw a, left, right
minuw b, above, below
maxuw a, a, b
subusw a, a, center
mulhuw d, a, weight


# The soft response, biased. Colour gives what it has beyond 1.5 times the fine
# luma's envelope, on the side that is darker or warmer. Where luma has the dark
# side, colour gives way, 16 to 1: bright skin on a dark wall must not cancel
# out. Half of what the sum has beyond the envelope counts, and half of a valley.
.function stylize_orc_soft_response
.dest 2 d guint16
.source 2 luma gint16
.source 2 cb gint16
.source 2 cr gint16
.source 2 fine_envelope gint16
.source 2 valley guint16
.temp 2 size
.temp 2 side
.temp 2 y
.temp 2 fine
.temp 2 t

loadw y, luma
loadw fine, fine_envelope
absw size, cb
absw t, cr
addssw size, size, t
shruw t, fine, 1
addw t, t, fine
subusw size, size, t
subssw side, cb, cr
addssw side, side, y
addssw side, side, side
minsw side, side, size
maxsw t, y, 0
minsw t, t, 2047
shlw t, t, 4
subusw size, size, t
subw size, 0, size
maxsw side, side, size
addssw y, y, side
minsw t, y, fine
subw fine, 0, fine
maxsw t, t, fine
subw y, y, t
shrsw y, y, 1
shruw t, valley, 1
addw y, y, t
xorw d, y, 32768


# Between two biased rows, 3 to 1, and a signed one.
.function stylize_orc_add_between
.dest 2 d guint16
.source 2 near guint16
.source 2 far guint16
.source 2 more gint16
.temp 2 c
.temp 2 t

loadw c, near
avguw t, far, c
avguw t, t, c
addw d, t, more


# The edge's support: its coherence by a Q16 weight, and a valley.
.function stylize_orc_support
.dest 2 d guint16
.source 2 coherence guint16
.source 2 valley guint16
.param 2 weight
.temp 2 t

mulhuw t, coherence, weight
addusw d, t, valley


# Adds to `before` the change that [1 2 1] / 4 makes along one of two lines
# through the centre: a, by a Q14 share above 0, or b, by one below.
.function stylize_orc_flow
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


# The need, without its part from `far`, and the floor; see ink.h. `weber` is Q16.
.function stylize_orc_need
.dest 2 need guint16
.dest 2 floor guint16
.source 2 luma guint16
.source 2 noise_removed guint16
.param 2 black
.param 2 weber
.param 2 least_need
.param 2 noise_need
.param 2 least_floor
.param 2 noise_floor
.temp 2 sum
.temp 2 noise
.temp 2 t

subusw sum, luma, black
mulhuw sum, sum, weber
addusw sum, sum, least_need
xorw noise, noise_removed, 65535
mulhuw t, noise, noise_need
addusw need, sum, t
mulhuw noise, noise, noise_floor
maxuw floor, noise, least_floor


# Replaces those two by what a response must exceed, and four times the length
# over which it then rises to 1. `thinning` is Q16, and 49152 is 3/4. The blurs
# that made the envelopes have rounded them up by about 2 and 3. A length of 66
# or more has an inverse that fits a signed word.
.function stylize_orc_judge
.dest 2 cut guint16
.dest 2 length guint16
.source 2 support guint16
.source 2 envelope guint16
.source 2 busy guint16
.param 2 thinning
.temp 2 need
.temp 2 near
.temp 2 far
.temp 2 sum
.temp 2 floor
.temp 2 t

loadw need, cut
loadw floor, length
subusw near, envelope, 2
subusw far, busy, 3
shruw t, far, 1
addusw need, need, t
addusw sum, near, far
addusw sum, sum, need
addusw t, floor, floor
addusw t, t, t
maxuw t, t, 66
addusw sum, sum, t
minuw length, sum, 32767
subusw need, need, support
mulhuw need, need, 49152
mulhuw near, near, thinning
maxuw near, near, floor
shruw far, far, 3
addusw near, near, far
addusw near, near, need
minuw cut, near, 32767


# 2^21 / divisor, from what stylize_orc_reciprocal made of it.
.function stylize_orc_inverse
.dest 2 d guint16
.source 2 scale gint16
.source 2 inverse gint16
.temp 2 a
.temp 2 b

shlw a, scale, 9
shlw b, inverse, 1
mulhuw d, a, b


# (response - cut) * inverse, which is Q19, to a biased Q12 within -8 and 8.
# The cut lies between two rows, 3 to 1. Two responses share each inverse.
.function stylize_orc_ink_strength
.dest 4 d guint16
.source 4 response gint16
.source 4 near_cut guint16
.source 4 far_cut guint16
.source 2 inverse guint16
.temp 2 t
.temp 4 k
.temp 4 high
.temp 4 low

loadw t, inverse
mergewl k, t, t
loadl high, near_cut
x2 avguw low, far_cut, high
x2 avguw low, low, high
x2 subssw low, response, low
x2 mulhsw high, low, k
x2 mullw low, low, k
x2 minsw high, high, 63
x2 maxsw high, high, 65472
x2 shlw high, high, 9
x2 shruw low, low, 7
x2 orw high, high, low
x2 xorw d, high, 32768
