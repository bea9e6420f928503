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


# A blur's last pass, less the blueness, where that is above `least`.
.function stylize_orc_warmth
.dest 2 d guint16
.source 2 left guint16
.source 2 center guint16
.source 2 right guint16
.source 2 blueness guint16
.param 2 weight
.param 2 least
.temp 2 t

avguw t, left, right
avguw t, t, center
subusw t, t, blueness
mulhuw t, t, weight
subusw d, t, least


# The coarse part of r, biased. Warmth counts beyond half of the second band.
# The weight of the third is Q15.
.function stylize_orc_coarse_response
.dest 2 d guint16
.source 2 coarse guint16
.source 2 blurred guint16
.source 2 broad guint16
.source 2 valley guint16
.source 2 warmth guint16
.param 2 second
.param 2 third
.param 2 valley_weight
.temp 2 b
.temp 2 band
.temp 2 sum
.temp 2 t

loadw b, blurred
subw band, b, coarse
subw sum, broad, b
mulhsw sum, sum, third
addw sum, sum, sum
mulhsw t, band, second
addw sum, sum, t
mulhuw t, valley, valley_weight
addw sum, sum, t
absw band, band
shruw band, band, 1
subusw t, warmth, band
addssw sum, sum, t
xorw d, sum, 32768


# Adds the weighted coarse luma to that. The sum is 16384 too low, so that it
# fits a word.
.function stylize_orc_surround
.dest 2 d guint16
.source 2 response guint16
.source 2 luma guint16
.param 2 weight
.temp 2 a
.temp 2 b

mulhuw a, luma, weight
subusw b, response, 16384
addusw d, a, b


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
addw d, t, 16384


# `near` without the noise that is left in it, and what that has beyond a share
# of the support.
.function stylize_orc_detail
.dest 2 detail guint16
.dest 2 unsupported guint16
.dest 2 limited guint16
.source 2 near guint16
.source 2 support guint16
.source 2 noise_removed guint16
.param 2 noise
.param 2 share
.param 2 limit
.temp 2 a
.temp 2 b

xorw a, noise_removed, 65535
mulhuw a, a, noise
subusw a, near, a
copyw detail, a
minuw limited, a, limit
mulhuw b, support, share
subusw unsupported, a, b


# The need and the length where nothing else is drawn; see pencil.h. `dark` is
# half of what is added to luma, and the two weights of that sum are doubled.
.function stylize_orc_pencil_least
.dest 2 need guint16
.dest 2 length guint16
.source 2 luma guint16
.source 2 noise_removed guint16
.param 2 dark
.param 2 need_weight
.param 2 length_weight
.param 2 noise_need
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
mulhuw length, light, length_weight


.function stylize_orc_pencil_cut
.dest 2 d guint16
.source 2 least_need guint16
.source 2 support guint16
.source 2 unsupported guint16
.param 2 most_unsupported
.param 2 weight
.param 2 least
.temp 2 sum
.temp 2 t

shruw t, support, 1
subusw sum, least_need, t
addusw sum, sum, least
minuw t, unsupported, most_unsupported
mulhuw t, t, weight
addusw sum, sum, t
minuw d, sum, 32767


# The pressure as a fraction, whose two parts are times 8, so that a faint
# picture keeps its precision. `far_weight` is a quarter of its own.
.function stylize_orc_pencil_pressure
.dest 2 dividend gint16
.dest 2 divisor gint16
.source 2 least_need guint16
.source 2 support guint16
.source 2 near guint16
.source 2 far guint16
.source 2 clutter guint16
.param 2 far_weight
.param 2 least_clutter
.param 2 most_clutter
.param 2 excuse
.param 2 clutter_weight
.param 2 start
.temp 2 need
.temp 2 evidence
.temp 2 t

mulhuw need, far, far_weight
shlw need, need, 2
addusw need, need, least_need
subusw t, clutter, least_clutter
mulhuw evidence, support, excuse
subusw t, t, evidence
minuw t, t, most_clutter
mullw t, t, clutter_weight
addusw need, need, t
minuw need, need, 4095
loadw t, near
minuw evidence, t, support
shruw evidence, evidence, 1
addusw evidence, evidence, t
minuw evidence, evidence, need
shlw need, need, 3
shlw evidence, evidence, 3
mulhuw t, need, start
subusw dividend, evidence, t
subw divisor, need, t


# Twice the length. 66 or more has an inverse that fits a signed word.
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
minuw sum, sum, 16383
addw sum, sum, sum
maxsw d, sum, 66


# From a Q20 inverse and a Q14 pressure to their product in Q21.
.function stylize_orc_press
.dest 2 gain guint16
.source 2 pressure gint16
.temp 2 t

maxsw t, pressure, 0
addusw t, t, t
addusw t, t, t
mulhuw t, gain, t
addw gain, t, t


# (response - cut) * gain, which is Q21, to Q10 from 0 up. The difference counts
# up to 4095. Two responses share each cut and gain.
.function stylize_orc_pencil_strength
.dest 4 d guint16
.source 4 response gint16
.source 2 cut gint16
.source 2 gain guint16
.temp 2 t
.temp 4 pair
.temp 4 rise
.const 2 zero 0

loadw t, cut
mergewl pair, t, t
x2 subssw rise, response, pair
x2 maxsw rise, rise, zero
x2 minsw rise, rise, 4095
x2 shlw rise, rise, 4
loadw t, gain
mergewl pair, t, t
x2 mulhuw rise, rise, pair
x2 addusw d, rise, rise
