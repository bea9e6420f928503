# SPDX-License-Identifier: LGPL-2.1-or-later
#
# Blurring, halving and doubling rows. For unsigned samples, averages of
# averages make the weights, so nothing overflows.

# [1 2 1] / 4
.function stylize_orc_blur_3
.dest 2 d guint16
.source 2 before guint16
.source 2 center guint16
.source 2 after guint16
.temp 2 t

avguw t, before, after
avguw d, t, center


# [1 4 6 4 1] / 16
.function stylize_orc_blur_5
.dest 2 d guint16
.source 2 s0 guint16
.source 2 s1 guint16
.source 2 s2 guint16
.source 2 s3 guint16
.source 2 s4 guint16
.temp 2 center
.temp 2 outer
.temp 2 inner

loadw center, s2
avguw outer, s0, s4
avguw outer, outer, center
avguw outer, outer, center
avguw inner, s1, s3
avguw d, outer, inner


# [1 2 1] / 4, inverted. Averages round up, so a second pass, on the inverted
# row, cancels the first one's bias as it restores the sign.
.function stylize_orc_smooth_invert
.dest 1 d guint8
.source 1 before guint8
.source 1 center guint8
.source 1 after guint8
.temp 1 t

avgub t, before, after
avgub t, t, center
xorb d, t, 255


.function stylize_orc_halve_means
.dest 2 d guint16
.source 4 upper guint16
.source 4 lower guint16
.temp 4 pair
.temp 4 t

x2 avguw pair, upper, lower
shll t, pair, 16
x2 avguw pair, pair, t
convhlw d, pair


.function stylize_orc_halve_sizes
.dest 2 d guint16
.source 4 upper gint16
.source 4 lower gint16
.temp 4 pair
.temp 4 t

x2 absw pair, upper
x2 absw t, lower
x2 avguw pair, pair, t
shll t, pair, 16
x2 avguw pair, pair, t
convhlw d, pair


# The mean of each 2x2 block of bytes, in Q8.
.function stylize_orc_halve_to_words
.dest 2 d guint16
.source 2 upper guint8
.source 2 lower guint8
.temp 2 a
.temp 2 b
.temp 2 t
.temp 2 left

loadw a, upper
loadw b, lower
shlw left, a, 8
shlw t, b, 8
avguw left, left, t
andw a, a, 0xff00
andw b, b, 0xff00
avguw a, a, b
avguw d, a, left


# From bytes to Q8.
.function stylize_orc_to_words
.dest 2 d guint16
.source 1 s guint8

mergebw d, 0, s


# The mean of two rows of bytes, in Q8.
.function stylize_orc_mean_to_words
.dest 2 d guint16
.source 1 upper guint8
.source 1 lower guint8
.temp 2 a
.temp 2 b

mergebw a, 0, upper
mergebw b, 0, lower
avguw d, a, b


# [1 3 3 1] / 8 of signed words, which keeps a light's centre in place.
.function stylize_orc_reduce_rows
.dest 2 d gint16
.source 2 s0 gint16
.source 2 s1 gint16
.source 2 s2 gint16
.source 2 s3 gint16
.temp 2 outer
.temp 2 inner

addw outer, s0, s3
addw inner, s1, s2
subw outer, outer, inner
shrsw outer, outer, 2
addw outer, outer, inner
addw outer, outer, 1
shrsw d, outer, 1


# The same of two neighbouring pairs. With the second turned round, one sum has
# the outer taps in its low word and the inner ones in its high word.
.function stylize_orc_reduce_columns
.dest 2 d gint16
.source 4 left gint16
.source 4 right gint16
.temp 4 sums
.temp 2 outer
.temp 2 inner

swapwl sums, right
x2 addw sums, sums, left
select0lw outer, sums
select1lw inner, sums
subw outer, outer, inner
shrsw outer, outer, 2
addw outer, outer, inner
addw outer, outer, 1
shrsw d, outer, 1


# Q8 to the nearest byte.
.function stylize_orc_round_words
.dest 1 d guint8
.source 2 s guint16
.temp 2 t

addusw t, s, 128
convhwb d, t


# The mean of each 2x2 block in Q8, for the three colours in two rows of halves.
.function stylize_orc_halve_halves
.dest 2 d0 guint16
.dest 2 d1 guint16
.dest 2 d2 guint16
.source 4 upper_first guint16
.source 4 lower_first guint16
.source 4 upper_second guint16
.source 4 lower_second guint16
.temp 4 a
.temp 4 b
.temp 4 mean
.temp 4 t

loadl a, upper_first
loadl b, lower_first
x2 shlw mean, a, 8
x2 shlw t, b, 8
x2 avguw mean, mean, t
shrul t, mean, 16
x2 avguw mean, mean, t
select0lw d0, mean
andl a, a, 0xff00ff00
andl b, b, 0xff00ff00
x2 avguw mean, a, b
shrul t, mean, 16
x2 avguw mean, mean, t
select0lw d1, mean
x2 shlw mean, upper_second, 8
x2 shlw t, lower_second, 8
x2 avguw mean, mean, t
shrul t, mean, 16
x2 avguw mean, mean, t
select0lw d2, mean


# Y, Cb and Cr in Q8, from R - G and B - G by Q15 weights.
.function stylize_orc_from_rgb
.dest 2 luma guint16
.dest 2 cb guint16
.dest 2 cr guint16
.source 2 red guint16
.source 2 green guint16
.source 2 blue guint16
.param 2 luma_red
.param 2 luma_blue
.param 2 cb_red
.param 2 cb_blue
.param 2 cr_red
.param 2 cr_blue
.temp 2 g
.temp 2 r
.temp 2 b
.temp 2 sum
.temp 2 t

loadw g, green
shruw t, g, 1
shruw r, red, 1
shruw b, blue, 1
subw r, r, t
subw b, b, t
mulhsw sum, r, luma_red
mulhsw t, b, luma_blue
addw sum, sum, t
shlw sum, sum, 2
addw luma, sum, g
mulhsw sum, r, cb_red
mulhsw t, b, cb_blue
addw sum, sum, t
shlw sum, sum, 2
xorw cb, sum, 32768
mulhsw r, r, cr_red
mulhsw b, b, cr_blue
addw r, r, b
shlw r, r, 2
xorw cr, r, 32768


.function stylize_orc_expand_rows
.dest 2 d guint16
.source 2 near guint16
.source 2 far guint16
.temp 2 c
.temp 2 t

loadw c, near
avguw t, far, c
avguw d, t, c


.function stylize_orc_expand_columns
.dest 4 d guint16
.source 2 left guint16
.source 2 center guint16
.source 2 right guint16
.temp 2 c
.temp 2 a
.temp 2 b

loadw c, center
avguw a, left, c
avguw a, a, c
avguw b, right, c
avguw b, b, c
mergewl d, a, b


# The same two for bytes, inverted.
.function stylize_orc_expand_rows_invert
.dest 1 d guint8
.source 1 near guint8
.source 1 far guint8
.temp 1 c
.temp 1 t

loadb c, near
avgub t, far, c
avgub t, t, c
xorb d, t, 255


.function stylize_orc_expand_columns_invert
.dest 2 d guint8
.source 1 left guint8
.source 1 center guint8
.source 1 right guint8
.temp 1 c
.temp 1 a
.temp 1 b
.temp 2 pair

loadb c, center
avgub a, left, c
avgub a, a, c
avgub b, right, c
avgub b, b, c
mergebw pair, a, b
xorw d, pair, 65535


# A mean of two rows of bytes, by shares that add up to 256.
.function stylize_orc_between_rows
.dest 1 d guint8
.source 1 first guint8
.source 1 second guint8
.param 2 first_share
.param 2 second_share
.temp 2 a
.temp 2 b

convubw a, first
mullw a, a, first_share
convubw b, second
mullw b, b, second_share
addw a, a, b
addw a, a, 128
convhwb d, a
