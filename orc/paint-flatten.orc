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

mergebw t, s, 0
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
