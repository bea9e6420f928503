# SPDX-License-Identifier: LGPL-2.1-or-later
#
# operator=pencil, in the units of sketch.orc. Weights and shares are Q16.

# How far the picture lies below both sides on either axis, beyond a share of
# those sides' luma and beyond `least`. That is signed, as it also takes off the
# share of black's code. A step gives nothing.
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
addw b, b, least
subusw a, a, picture
subusw a, a, b
mulhuw d, a, weight


# Twice what a blur's last pass has beyond the blueness and `least`.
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
subusw t, t, least
addusw d, t, t


# The coarse part of r, biased. `third` is Q15. Warmth would double a line of
# luma's, so it counts beyond four times the weighted third band, and beyond a
# share of the second.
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
.param 2 second_share
.temp 2 b
.temp 2 band
.temp 2 color
.temp 2 sum
.temp 2 t

loadw b, blurred
subw band, b, coarse
subw sum, broad, b
mulhsw sum, sum, third
addw sum, sum, sum
absw t, sum
shlw t, t, 2
subusw color, warmth, t
mulhsw t, band, second
addw sum, sum, t
mulhuw t, valley, valley_weight
addw sum, sum, t
absw band, band
mulhuw band, band, second_share
subusw t, color, band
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


# The rest judge r at the broad size; pencil.h has their terms. The stages that
# made the envelope and `far` have rounded them up, by about 2 and 4.
.function stylize_orc_pencil_details
.dest 2 near guint16
.dest 2 texture guint16
.dest 2 limited guint16
.dest 2 noise_left guint16
.source 2 envelope guint16
.source 2 support guint16
.source 2 noise_removed guint16
.param 2 noise
.param 2 support_weight
.param 2 limit
.temp 2 a
.temp 2 b

xorw b, noise_removed, 65535
mulhuw b, b, noise
copyw noise_left, b
subusw a, envelope, b
subusw a, a, 2
copyw near, a
minuw limited, a, limit
mulhuw b, support, support_weight
subusw texture, a, b


# `dark` and `light` are Q6, so the weight of the second is Q18.
.function stylize_orc_pencil_cut
.dest 2 cut guint16
.dest 2 least guint16
.source 2 luma guint16
.source 2 noise guint16
.source 2 texture guint16
.source 2 support guint16
.param 2 dark
.param 2 light_weight
.param 2 noise_weight
.param 2 most_texture
.param 2 texture_weight
.param 2 least_cut
.temp 2 sum
.temp 2 t

shruw sum, luma, 2
addw sum, sum, dark
maxsw sum, sum, 0
mulhuw sum, sum, light_weight
mulhuw t, noise, noise_weight
addusw sum, sum, t
copyw least, sum
shruw t, support, 1
subusw sum, sum, t
addusw sum, sum, least_cut
minuw t, texture, most_texture
mulhuw t, t, texture_weight
addusw sum, sum, t
minuw cut, sum, 32767


# The pressure as a fraction. Both its parts are times 8, so that a dim picture
# keeps its precision. A need of 12 or more gives a divisor that can be divided
# by. `far_weight` is Q14, and `clutter_weight` is whole.
.function stylize_orc_pencil_pressure
.dest 2 dividend gint16
.dest 2 divisor gint16
.source 2 least guint16
.source 2 support guint16
.source 2 near guint16
.source 2 far guint16
.source 2 clutter guint16
.param 2 far_weight
.param 2 least_clutter
.param 2 most_clutter
.param 2 support_weight
.param 2 clutter_weight
.param 2 start
.temp 2 need
.temp 2 evidence
.temp 2 t

subusw need, far, 4
shlw need, need, 2
mulhuw need, need, far_weight
addusw need, need, least
subusw t, clutter, least_clutter
mulhuw evidence, support, support_weight
subusw t, t, evidence
minuw t, t, most_clutter
mullw t, t, clutter_weight
addusw need, need, t
minuw need, need, 4095
maxuw need, need, 12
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
.source 2 luma guint16
.source 2 near guint16
.source 2 clutter guint16
.param 2 dark
.param 2 light_weight
.param 2 near_weight
.param 2 least_clutter
.temp 2 sum
.temp 2 t

shruw sum, luma, 2
addw sum, sum, dark
maxsw sum, sum, 0
mulhuw sum, sum, light_weight
mulhuw t, near, near_weight
addusw sum, sum, t
subusw t, clutter, least_clutter
shruw t, t, 1
addusw sum, sum, t
minuw sum, sum, 16383
addw sum, sum, sum
maxsw d, sum, 66


# A Q14 pressure over the length, in Q21. `scale` and `inverse` are what
# stylize_orc_reciprocal made of twice that length.
.function stylize_orc_pencil_gain
.dest 2 d guint16
.source 2 scale gint16
.source 2 inverse gint16
.source 2 pressure gint16
.temp 2 a
.temp 2 b

shlw a, scale, 9
shlw b, inverse, 1
mulhuw a, a, b
maxsw b, pressure, 0
addusw b, b, b
addusw b, b, b
mulhuw a, a, b
addw d, a, a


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
