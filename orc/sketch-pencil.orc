# SPDX-License-Identifier: LGPL-2.1-or-later
#
# operator=pencil, in the units of sketch.orc. Weights and shares are Q16.

# How far the picture lies below both sides on either axis, beyond a share of
# those sides' luma and beyond `least`. A step gives nothing.
.function stylize_orc_deep_valley
.dest 2 d guint16
.source 2 picture guint16
.source 2 left guint16
.source 2 right guint16
.source 2 above guint16
.source 2 below guint16
.param 2 share
.param 2 least
.param 2 weight
.temp 2 a
.temp 2 b

minuw a, left, right
minuw b, above, below
maxuw a, a, b
mulhuw b, a, share
subusw a, a, picture
subusw a, a, b
subusw a, a, least
mulhuw d, a, weight


# What the fine luma is compared with, biased; see pencil-response.h. It is
# 24576 too low, so that it fits a word. `warmth` counts where it exceeds both
# `least_warmth` and the second band.
.function stylize_orc_surround
.dest 2 d guint16
.source 2 coarse guint16
.source 2 blurred guint16
.source 2 broad guint16
.source 2 valley guint16
.source 2 warmth gint16
.param 2 first
.param 2 second
.param 2 third
.param 2 valley_weight
.param 2 least_warmth
.temp 2 c
.temp 2 b
.temp 2 band
.temp 2 sum
.temp 2 t

loadw c, coarse
loadw b, blurred
subw band, b, c
subw sum, broad, b
mulhsw sum, sum, third
mulhsw t, band, second
addw sum, sum, t
mulhuw t, valley, valley_weight
addw sum, sum, t
absw band, band
shruw band, band, 1
addusw band, band, least_warmth
maxsw t, warmth, 0
subusw t, t, band
addssw sum, sum, t
mulhuw c, c, first
subw c, c, 24576
addssw sum, sum, c
xorw d, sum, 32768


# r, biased: the surround between two rows, 3 to 1, less the weighted luma.
.function stylize_orc_below_surround
.dest 2 d guint16
.source 2 near guint16
.source 2 far guint16
.source 2 luma guint16
.param 2 weight
.temp 2 c
.temp 2 t

loadw c, near
avguw t, far, c
avguw t, t, c
mulhuw c, luma, weight
subw t, t, c
addw d, t, 24576


# What `near` has beyond a share of the support.
.function stylize_orc_unsupported
.dest 2 d guint16
.source 2 near guint16
.source 2 support guint16
.param 2 share
.temp 2 t

mulhuw t, support, share
subusw d, near, t


# The need, the cut and the length where nothing else is drawn; see pencil.h.
# `dark` is half of what is added to luma, and the two weights of that sum are
# doubled.
.function stylize_orc_pencil_least
.dest 2 need guint16
.dest 2 cut guint16
.dest 2 length guint16
.source 2 luma guint16
.source 2 noise_removed guint16
.param 2 dark
.param 2 need_weight
.param 2 length_weight
.param 2 noise_need
.param 2 noise_cut
.param 2 least_cut
.temp 2 light
.temp 2 noise
.temp 2 a
.temp 2 b

shruw light, luma, 1
addw light, light, dark
maxsw light, light, 0
xorw noise, noise_removed, 65535
mulhuw a, light, need_weight
mulhuw b, noise, noise_need
addusw need, a, b
mulhuw a, noise, noise_cut
addusw cut, a, least_cut
mulhuw length, light, length_weight


.function stylize_orc_pencil_cut
.dest 2 d guint16
.source 2 least_cut guint16
.source 2 least_need guint16
.source 2 support guint16
.source 2 near guint16
.source 2 far guint16
.param 2 near_weight
.param 2 far_weight
.temp 2 sum
.temp 2 t

shruw t, support, 1
subusw sum, least_need, t
addusw sum, sum, least_cut
mulhuw t, near, near_weight
addusw sum, sum, t
mulhuw t, far, far_weight
addusw sum, sum, t
minuw d, sum, 32767


# The pressure as a fraction, whose two parts are times 8, so that a faint
# picture keeps its precision. `far_weight` is halved.
.function stylize_orc_pencil_pressure
.dest 2 dividend gint16
.dest 2 divisor gint16
.source 2 least_need guint16
.source 2 support guint16
.source 2 near guint16
.source 2 far guint16
.source 2 clutter guint16
.param 2 far_weight
.param 2 most_far
.param 2 least_clutter
.param 2 start
.temp 2 need
.temp 2 evidence
.temp 2 t

mulhuw need, far, far_weight
addusw need, need, need
minuw need, need, most_far
addusw need, need, least_need
subusw t, clutter, least_clutter
addusw need, need, t
minuw need, need, 4095
shruw evidence, near, 1
addusw evidence, evidence, support
minuw evidence, evidence, need
shlw need, need, 3
shlw evidence, evidence, 3
mulhuw t, need, start
subusw dividend, evidence, t
subw divisor, need, t


# Four times the length. 66 or more has an inverse that fits a signed word.
.function stylize_orc_pencil_length
.dest 2 d gint16
.source 2 least_length guint16
.source 2 near guint16
.source 2 clutter guint16
.param 2 near_weight
.param 2 least_clutter
.temp 2 sum
.temp 2 t

mulhuw sum, near, near_weight
addusw sum, sum, least_length
subusw t, clutter, least_clutter
shruw t, t, 1
addusw sum, sum, t
minuw sum, sum, 8191
shlw sum, sum, 2
maxsw d, sum, 66


# Multiplies a gain by a Q14 pressure.
.function stylize_orc_press
.dest 2 gain guint16
.source 2 pressure gint16
.temp 2 t

maxsw t, pressure, 0
addusw t, t, t
addusw t, t, t
mulhuw gain, gain, t
