# SPDX-License-Identifier: LGPL-2.1-or-later
#
# personmatte. A picture's words are Q8 codes. Flipping the top bit centres one,
# so that it runs from -1/2 to 1/2 in Q16.

# R, G or B from two rows of each channel, by Q11 weights, clamped to 1 in Q11.
.function stylize_orc_network_color
.dest 2 d gint16
.source 2 s0 guint16
.source 2 s1 guint16
.source 2 s2 guint16
.source 2 s3 guint16
.source 2 s4 guint16
.source 2 s5 guint16
.param 2 k0
.param 2 k1
.param 2 k2
.param 2 k3
.param 2 k4
.param 2 k5
.param 2 bias
.const 2 center 32768
.temp 2 sum
.temp 2 t

xorw t, s0, center
mulhsw sum, t, k0
xorw t, s1, center
mulhsw t, t, k1
addssw sum, sum, t
xorw t, s2, center
mulhsw t, t, k2
addssw sum, sum, t
xorw t, s3, center
mulhsw t, t, k3
addssw sum, sum, t
xorw t, s4, center
mulhsw t, t, k4
addssw sum, sum, t
xorw t, s5, center
mulhsw t, t, k5
addssw sum, sum, t
addssw sum, sum, bias
maxsw sum, sum, 0
minsw d, sum, 2048


# Raises d to how far a row has moved from `before`, which it then replaces.
.function stylize_orc_note_change
.dest 2 d guint16
.dest 2 before guint16
.source 2 s guint16
.temp 2 now
.temp 2 rise
.temp 2 fall

loadw now, s
subusw rise, now, before
subusw fall, before, now
copyw before, now
orw rise, rise, fall
maxuw d, d, rise


# 0 for a change of `motion` or more. It rises by `step` for each unit less, over
# `range` units.
.function stylize_orc_kept_if_still
.dest 2 d guint16
.source 2 change guint16
.param 2 motion
.param 2 range
.param 2 step
.temp 2 t

subusw t, motion, change
minuw t, t, range
mullw d, t, step


# An average over time of bytes, which keeps a Q16 share of its past. It holds
# the byte plus a half, in Q8, so that its high byte is rounded.
.function stylize_orc_average_bytes
.dest 1 d guint8
.dest 2 average guint16
.source 1 s guint8
.source 2 kept guint16
.temp 2 share
.temp 2 past
.temp 2 now

loadw share, kept
mulhuw past, average, share
xorw share, share, 65535
mergebw now, 128, s
mulhuw now, now, share
addw now, now, past
addusw now, now, 1
copyw average, now
convhwb d, now


# The product of two centred rows, with the bias put back.
.function stylize_orc_centered_product
.dest 2 d guint16
.source 2 first guint16
.source 2 second guint16
.temp 2 a
.temp 2 b

xorw a, first, 32768
xorw b, second, 32768
mulhsw a, a, b
xorw d, a, 32768


# Three rows by Q16 weights. The 2 makes up for their truncation.
.function stylize_orc_weigh_rows
.dest 2 d guint16
.source 2 s0 guint16
.source 2 s1 guint16
.source 2 s2 guint16
.param 2 k0
.param 2 k1
.param 2 k2
.temp 2 sum
.temp 2 t

mulhuw sum, s0, k0
mulhuw t, s1, k1
addw sum, sum, t
mulhuw t, s2, k2
addw sum, sum, t
addusw d, sum, 2


# Adds each channel of the picture, times its biased slope.
.function stylize_orc_add_slopes
.dest 2 d guint16
.source 1 channel0 guint8
.source 1 channel1 guint8
.source 1 channel2 guint8
.source 2 slope0 guint16
.source 2 slope1 guint16
.source 2 slope2 guint16
.const 2 center 32768
.temp 2 sum
.temp 2 slope
.temp 2 t

mergebw t, 0, channel0
xorw t, t, center
xorw slope, slope0, center
mulhsw t, t, slope
addw sum, d, t
mergebw t, 0, channel1
xorw t, t, center
xorw slope, slope1, center
mulhsw t, t, slope
addw sum, sum, t
mergebw t, 0, channel2
xorw t, t, center
xorw slope, slope2, center
mulhsw t, t, slope
addw d, sum, t


# Multiplies alpha, which `bits` marks in each pixel, by the matte. A product with
# `up` takes it to the high byte of its word, and the high half of one with `down`
# takes it back.
.function stylize_orc_cut_out_4
.dest 4 d guint8
.source 4 pixels guint8
.source 1 matte guint8
.param 4 bits
.param 2 up
.param 2 down
.temp 4 pixel
.temp 4 share
.temp 4 t

splatbl share, matte
loadl pixel, pixels
andl t, pixel, bits
x2 mullw t, t, up
x2 mulhuw t, t, share
x2 addw t, t, 128
x2 mulhuw t, t, down
xorl t, t, pixel
andl t, t, bits
xorl d, t, pixel


# The same for opaque pixels, whose alpha becomes the matte.
.function stylize_orc_cut_out_opaque_4
.dest 4 d guint8
.source 4 pixels guint8
.source 1 matte guint8
.param 4 color_bits
.temp 4 t

splatbl t, matte
orl t, t, color_bits
andl d, t, pixels
