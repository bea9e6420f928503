# SPDX-License-Identifier: LGPL-2.1-or-later
#
# operator=ink, in the units of sketch.orc.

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
