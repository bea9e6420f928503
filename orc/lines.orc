# SPDX-License-Identifier: LGPL-2.1-or-later
#
# Finding lines: averaging over time, and the edge operators.
#
# hypot (x, y) is the largest projection of (max, min) on three directions,
# 7.5, 22.5 and 37.5 degrees, over cos (7.5 degrees). The result is
# STYLIZE_HYPOT_GAIN times the true length, within 0.43%. The constants are each
# direction's cosine and sine over that, in Q16: (1, 8628), (61070, 25296) and
# (52442, 40240).

# How many codes a row lies from its temporal average.
.function stylize_orc_change
.dest 1 d guint8
.source 1 s guint8
.source 2 average gint16
.temp 2 before
.temp 2 t

shrsw before, average, 7
convubw t, s
subw t, t, before
absw t, t
convsuswb d, t


# `motion`, less `slope` for each code that the largest of three changes has
# beyond `start`.
.function stylize_orc_motion_limit
.dest 2 d guint16
.source 1 s0 guint8
.source 1 s1 guint8
.source 1 s2 guint8
.param 1 start
.param 2 slope
.param 2 motion
.temp 1 b
.temp 2 t

maxub b, s0, s1
maxub b, b, s2
subusb b, b, start
convubw t, b
mullw t, t, slope
subusw d, motion, t


# One step of the temporal average, which is a code plus 0.5, in Q7. A change
# whose square, over 65536, reaches `motion` keeps nothing of it. Below that,
# each unit keeps `keep_step` more, in Q15, up to `most_kept`: 15/16.
.function stylize_orc_stabilize
.dest 1 d guint8
.dest 2 average gint16
.source 1 s guint8
.source 2 motion guint16
.param 2 keep_step
.const 2 most_kept 30720
.temp 2 now
.temp 2 change
.temp 2 keep

mergebw now, 128, s
shruw now, now, 1
subw change, now, average
mulhsw keep, change, change
subusw keep, motion, keep
mullw keep, keep, keep_step
minsw keep, keep, most_kept
mulhsw change, change, keep
subw now, now, change
subw now, now, change
copyw average, now
shrsw now, now, 7
convsuswb d, now


# The mean of four bytes, in Q7.
.function stylize_orc_box
.dest 2 d guint16
.source 1 s0 guint8
.source 1 s1 guint8
.source 1 s2 guint8
.source 1 s3 guint8
.temp 2 sum
.temp 2 t

convubw sum, s0
convubw t, s1
addw sum, sum, t
convubw t, s2
addw sum, sum, t
convubw t, s3
addw sum, sum, t
shlw d, sum, 5


# Prewitt and Scharr, down the columns: their weighted sum and their difference.
.function stylize_orc_gradient_columns
.dest 2 sum gint16
.dest 2 difference gint16
.source 1 above guint8
.source 1 center guint8
.source 1 below guint8
.param 2 corner_weight
.param 2 side_weight
.temp 2 a
.temp 2 b
.temp 2 c

convubw a, above
convubw b, below
subw difference, b, a
addw a, a, b
mullw a, a, corner_weight
convubw c, center
mullw c, c, side_weight
addw sum, a, c


# Then along the row, and the gradient's length.
.function stylize_orc_gradient_length
.dest 2 d guint16
.source 2 left_sum gint16
.source 2 right_sum gint16
.source 2 left_difference gint16
.source 2 difference gint16
.source 2 right_difference gint16
.param 2 corner_weight
.param 2 side_weight
.temp 2 p
.temp 2 q
.temp 2 x
.temp 2 y
.temp 2 hi
.temp 2 lo

subw x, right_sum, left_sum
addw y, left_difference, right_difference
mullw y, y, corner_weight
mullw p, difference, side_weight
addw y, y, p
absw x, x
absw y, y
maxsw hi, x, y
minsw lo, x, y
mulhuw x, lo, 8628
addw x, x, hi
mulhuw p, hi, 61070
mulhuw q, lo, 25296
addw p, p, q
maxuw x, x, p
mulhuw hi, hi, 52442
mulhuw lo, lo, 40240
addw hi, hi, lo
maxuw d, x, hi


# hypot (a1 - a0, b1 - b0)
.function stylize_orc_hypot
.dest 2 d guint16
.source 2 a0 guint16
.source 2 a1 guint16
.source 2 b0 guint16
.source 2 b1 guint16
.temp 2 p
.temp 2 q
.temp 2 x
.temp 2 y
.temp 2 hi
.temp 2 lo

subw x, a1, a0
subw y, b1, b0
absw x, x
absw y, y
maxsw hi, x, y
minsw lo, x, y
mulhuw x, lo, 8628
addw x, x, hi
mulhuw p, hi, 61070
mulhuw q, lo, 25296
addw p, p, q
maxuw x, x, p
mulhuw hi, hi, 52442
mulhuw lo, lo, 40240
addw hi, hi, lo
maxuw d, x, hi


# How far a byte lies below its window's maximum, as a Q16 fraction.
.function stylize_orc_below_peak
.dest 2 d guint16
.source 1 peak guint8
.source 1 center guint8
.temp 1 t

subusb t, peak, center
splatbw d, t


# Weighted mean of three depths, none nearer than `nearest`. Weights are Q16.
.function stylize_orc_depth_side
.dest 2 d guint16
.source 2 corner0 guint16
.source 2 middle guint16
.source 2 corner1 guint16
.source 2 nearest guint16
.param 2 corners_weight
.param 2 middle_weight
.temp 2 near
.temp 2 a
.temp 2 b

loadw near, nearest
maxuw a, corner0, near
maxuw b, corner1, near
avguw a, a, b
mulhuw a, a, corners_weight
maxuw b, middle, near
mulhuw b, b, middle_weight
addw d, a, b


# edge - base, and 0 in holes, which have the depth's lowest bit set.
.function stylize_orc_depth_edge
.dest 2 d guint16
.source 2 edge guint16
.source 2 base guint16
.source 2 depth guint16
.temp 2 valid
.temp 2 t

andw valid, depth, 1
subw valid, valid, 1
subusw t, edge, base
andw d, t, valid
