# SPDX-License-Identifier: LGPL-2.1-or-later
#
# `flatten` and `tones`. A value is pulled towards another by their difference
# d, or by range - d if that is less: all the way if they are alike, and not at
# all across an edge.

# Pulls the centre by a third towards each of two neighbours. Codes are Q8.
.function stylize_orc_level_out
.dest 2 d guint16
.source 2 center guint16
.source 2 before guint16
.source 2 after guint16
.param 2 range
.temp 2 c
.temp 2 other
.temp 2 up
.temp 2 down
.temp 2 most
.temp 2 sum

loadw c, center
loadw other, before
subusw up, other, c
subusw down, c, other
subusw most, range, up
subusw most, most, down
minuw up, up, most
minuw down, down, most
subw sum, up, down
loadw other, after
subusw up, other, c
subusw down, c, other
subusw most, range, up
subusw most, most, down
minuw up, up, most
minuw down, down, most
addw sum, sum, up
subw sum, sum, down
mulhsw sum, sum, 21845
addw d, c, sum


# The larger of `before` and the slope at a sample: its Q8 rise over two samples.
.function stylize_orc_steepest
.dest 2 d guint16
.source 2 before guint16
.source 2 left guint16
.source 2 right guint16
.source 2 above guint16
.source 2 below guint16
.temp 2 x
.temp 2 y
.temp 2 t

subusw x, left, right
subusw t, right, left
orw x, x, t
subusw y, above, below
subusw t, below, above
orw y, y, t
addusw x, x, y
maxuw d, x, before


# Pulls a pixel towards its area, within a range that the area's slope shortens.
.function stylize_orc_flatten
.dest 1 d guint8
.source 1 s guint8
.source 1 area guint8
.source 1 slope guint8
.param 1 range
.temp 1 c
.temp 1 other
.temp 1 up
.temp 1 down
.temp 1 most

loadb c, s
loadb other, area
subusb up, other, c
subusb down, c, other
subusb most, range, slope
subusb most, most, up
subusb most, most, down
minub up, up, most
minub down, down, most
addb c, c, up
subb d, c, down


# A code's distance from `zero` times a Q13 gain, on a Q4 bias.
.function stylize_orc_enrich
.dest 1 d guint8
.source 1 s guint8
.param 2 zero
.param 2 gain
.param 2 bias
.temp 2 t

convubw t, s
subw t, t, zero
shlw t, t, 7
mulhsw t, t, gain
addw t, t, bias
shrsw t, t, 4
convsuswb d, t


# The same along a curve: the gain falls by `bend`, which is Q22, for each code
# of the distance, down to `least_gain`. `zero` is Q7.
.function stylize_orc_enrich_curved
.dest 1 d guint8
.source 1 s guint8
.param 2 zero
.param 2 gain
.param 2 least_gain
.param 2 bend
.param 2 bias
.temp 2 t
.temp 2 slope

mergebw t, 0, s
shruw t, t, 1
subw t, t, zero
absw slope, t
mulhuw slope, slope, bend
subw slope, gain, slope
maxsw slope, slope, least_gain
mulhsw t, t, slope
addw t, t, bias
shrsw t, t, 4
convsuswb d, t


# That for Q8 words, which keep four bits of their fraction.
.function stylize_orc_enrich_curved_words
.dest 2 d guint16
.source 2 s guint16
.param 2 zero
.param 2 gain
.param 2 least_gain
.param 2 bend
.param 2 bias
.temp 2 t
.temp 2 slope

shruw t, s, 1
subw t, t, zero
absw slope, t
mulhuw slope, slope, bend
subw slope, gain, slope
maxsw slope, slope, least_gain
mulhsw t, t, slope
addw t, t, bias
maxsw t, t, 0
minsw t, t, 4095
shlw d, t, 4


# A code above `zero` is counted in tones, in Q8, by the Q16 `per_code`. The
# middle third of each fraction then rises to the next tone, and the rest is
# flat. `step` is a tone's codes in Q8, and `first` the lowest tone's code.
.function stylize_orc_tones
.dest 1 d guint8
.source 1 s guint8
.param 2 zero
.param 2 per_code
.param 2 step
.param 2 rounding
.param 2 first
.temp 2 tones
.temp 2 rise

mergebw tones, 0, s
subusw tones, tones, zero
mulhuw tones, tones, per_code
andw rise, tones, 255
subw tones, tones, rise
mullw rise, rise, 3
subusw rise, rise, 255
minsw rise, rise, 256
addw tones, tones, rise
addw tones, tones, rounding
mulhuw tones, tones, step
addw tones, tones, first
convsuswb d, tones


# Y, Cb and Cr from the halves of RGB pixels. The Q15 weights are for the first
# and third byte, each less the second.
.function stylize_orc_to_ycbcr
.dest 1 luma guint8
.dest 1 cb guint8
.dest 1 cr guint8
.source 2 first guint16
.source 2 second guint16
.param 2 luma_0
.param 2 luma_2
.param 2 cb_0
.param 2 cb_2
.param 2 cr_0
.param 2 cr_2
.const 2 low_byte 255
.const 2 to_q7 7
.const 2 from_q6 6
.const 2 neutral 8225
.temp 2 g
.temp 2 a
.temp 2 b
.temp 2 sum
.temp 2 t

loadw g, first
andw a, g, low_byte
shruw g, g, 8
andw b, second, low_byte
subw a, a, g
subw b, b, g
shlw a, a, to_q7
shlw b, b, to_q7
mulhsw sum, a, luma_0
mulhsw t, b, luma_2
addw sum, sum, t
addw sum, sum, 33
shrsw sum, sum, from_q6
addw sum, sum, g
convsuswb luma, sum
mulhsw sum, a, cb_0
mulhsw t, b, cb_2
addw sum, sum, t
addw sum, sum, neutral
shrsw sum, sum, from_q6
convsuswb cb, sum
mulhsw a, a, cr_0
mulhsw b, b, cr_2
addw a, a, b
addw a, a, neutral
shrsw a, a, from_q6
convsuswb cr, a


# And back, by Q14 weights.
.function stylize_orc_to_rgb
.dest 1 red guint8
.dest 1 green guint8
.dest 1 blue guint8
.source 1 luma guint8
.source 1 cb guint8
.source 1 cr guint8
.param 2 r_cr
.param 2 g_cb
.param 2 g_cr
.param 2 b_cb
.const 2 from_q6 6
.temp 2 y
.temp 2 u
.temp 2 v
.temp 2 t

mergebw y, 128, luma
shruw y, y, 2
mergebw u, 0, cb
xorw u, u, 32768
mergebw v, 0, cr
xorw v, v, 32768
mulhsw t, v, r_cr
addw t, t, y
shrsw t, t, from_q6
convsuswb red, t
mulhsw t, u, b_cb
addw t, t, y
shrsw t, t, from_q6
convsuswb blue, t
mulhsw u, u, g_cb
mulhsw v, v, g_cr
addw u, u, v
addw u, u, y
shrsw u, u, from_q6
convsuswb green, u
