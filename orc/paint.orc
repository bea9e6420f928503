# SPDX-License-Identifier: LGPL-2.1-or-later
#
# The inks and papers of the line effects.

# From two colour differences to p = R - G, q = B - G and the divisor
# max (saturation, floor). All three are codes in Q6.
.function stylize_orc_hue_axes
.dest 2 p_out gint16
.dest 2 q_out gint16
.dest 2 divisor gint16
.source 1 first guint8
.source 1 second guint8
.source 1 origin guint8
.param 2 p_first
.param 2 p_second
.param 2 q_first
.param 2 q_second
.param 2 floor
.temp 2 x
.temp 2 y
.temp 2 p
.temp 2 q
.temp 2 t

convubw t, origin
convubw x, first
subw x, x, t
convubw y, second
subw y, y, t
mullw p, x, p_first
mullw t, y, p_second
addw p, p, t
mullw q, x, q_first
mullw t, y, q_second
addw q, q, t
copyw p_out, p
copyw q_out, q
maxsw x, p, q
maxsw x, x, 0
minsw y, p, q
minsw y, y, 0
subssw x, x, y
maxsw divisor, x, floor


# The same from signed Cb and Cr in Q8, by weights that give half of each axis.
.function stylize_orc_hue_axes_of_words
.dest 2 p_out gint16
.dest 2 q_out gint16
.dest 2 divisor gint16
.source 2 cb gint16
.source 2 cr gint16
.param 2 p_cb
.param 2 p_cr
.param 2 q_cb
.param 2 q_cr
.param 2 floor
.temp 2 x
.temp 2 y
.temp 2 p
.temp 2 q
.temp 2 t

loadw x, cb
loadw y, cr
mulhsw p, x, p_cb
mulhsw t, y, p_cr
addw p, p, t
addssw p, p, p
mulhsw q, x, q_cb
mulhsw t, y, q_cr
addw q, q, t
addssw q, q, q
copyw p_out, p
copyw q_out, q
maxsw x, p, q
maxsw x, x, 0
minsw y, p, q
minsw y, y, 0
subssw x, x, y
maxsw divisor, x, floor


# Divides p and q as stylize_orc_divide does, and gives the least and greatest of
# (p, 0, q).
.function stylize_orc_hue_terms
.dest 2 p_io gint16
.dest 2 q_io gint16
.dest 2 least gint16
.dest 2 greatest gint16
.source 2 scale gint16
.source 2 inverse gint16
.temp 2 p
.temp 2 q
.temp 2 t

loadw t, scale
mullw p, p_io, t
mullw q, q_io, t
loadw t, inverse
mulhsw p, p, t
mulhsw q, q, t
shlw p, p, 3
shlw q, q, 3
copyw p_io, p
copyw q_io, q
minsw t, p, q
minsw least, t, 0
maxsw t, p, q
maxsw greatest, t, 0


# One channel of the neon colour, which is linear in those four. They are Q14,
# the weights Q7 and the bias Q5.
.function stylize_orc_hue_color
.dest 1 d guint8
.source 2 p gint16
.source 2 q gint16
.source 2 least gint16
.source 2 greatest gint16
.param 2 k_p
.param 2 k_q
.param 2 k_least
.param 2 k_greatest
.param 2 bias
.temp 2 t
.temp 2 sum

mulhsw sum, least, k_least
mulhsw t, greatest, k_greatest
addw sum, sum, t
mulhsw t, p, k_p
addw sum, sum, t
mulhsw t, q, k_q
addw sum, sum, t
addw sum, sum, bias
shrsw sum, sum, 5
convsuswb d, sum


# stylize_orc_lerp from one code. `start` is 255 times that, and 128.
.function stylize_orc_lerp_from_code
.dest 2 d guint8
.source 2 to guint8
.source 2 share guint8
.param 2 from
.param 2 start
.temp 2 b
.temp 2 m
.temp 2 first
.temp 2 t

loadw b, to
loadw m, share
andw first, b, 255
andw t, m, 255
subw first, first, from
mullw first, first, t
addw first, first, start
mulhuw first, first, 257
shruw b, b, 8
shruw m, m, 8
subw b, b, from
mullw b, b, m
addw b, b, start
mulhuw b, b, 257
shlw b, b, 8
orw d, b, first


# (from * (255 - share) + to * (share - core) + white * core) / 255, for pairs of
# bytes; see stylize_orc_lerp.
.function stylize_orc_lerp_with_core
.dest 2 d guint8
.source 2 from guint8
.source 2 to guint8
.source 2 share guint8
.source 2 core guint8
.param 2 white
.temp 2 a
.temp 2 b
.temp 2 m
.temp 2 k
.temp 2 first
.temp 2 t
.temp 2 u
.temp 2 rest

loadw a, from
loadw b, to
loadw m, share
loadw k, core
x2 maxub m, m, k
xorw rest, m, 65535
subw m, m, k
andw first, a, 255
andw t, rest, 255
mullw first, first, t
andw t, b, 255
andw u, m, 255
mullw t, t, u
addw first, first, t
andw t, k, 255
mullw t, t, white
addw first, first, t
addw first, first, 128
mulhuw first, first, 257
shruw a, a, 8
shruw rest, rest, 8
mullw a, a, rest
shruw b, b, 8
shruw m, m, 8
mullw b, b, m
addw a, a, b
shruw k, k, 8
mullw k, k, white
addw a, a, k
addw a, a, 128
mulhuw a, a, 257
shlw a, a, 8
orw d, a, first


# start + index * step, in Q8 and modulo 256; step has 16 more fraction bits.
.function stylize_orc_slope
.dest 1 d guint8
.source 2 indices guint16
.param 2 start
.param 2 step
.param 2 step_fraction
.temp 2 index
.temp 2 t

loadw index, indices
mulhuw t, index, step_fraction
mullw index, index, step
addw t, t, index
addw t, t, start
convhwb d, t


# A stroke's profile, pressed harder or softer by a triangle wave whose phase
# differs for each stroke.
.function stylize_orc_hatch
.dest 1 d guint8
.source 1 profile guint8
.source 1 stroke_phase guint8
.source 1 travel guint8
.temp 1 t

addb t, stroke_phase, travel
absb t, t
subb t, t, 64
addssb t, t, profile
xorb d, t, 128


# strength = max (strength, hatch * min (start - luma, limit) * scale), for
# pairs of pixels. The second factor is a Q16 fraction.
.function stylize_orc_shade
.dest 2 strength guint8
.source 2 luma guint8
.source 2 hatch guint8
.param 1 start
.param 1 limit
.param 2 scale
.temp 2 dark
.temp 2 first
.temp 2 second
.temp 2 t

x2 subusb dark, start, luma
x2 minub dark, dark, limit
loadw second, hatch
shlw first, second, 8
andw t, dark, 255
mullw t, t, scale
mulhuw first, first, t
addw first, first, 128
shruw first, first, 8
shruw dark, dark, 8
mullw dark, dark, scale
andw second, second, 0xff00
mulhuw second, second, dark
addw second, second, 128
andw second, second, 0xff00
orw first, first, second
x2 maxub strength, strength, first


# The same where each pair has one luma, rounding down.
.function stylize_orc_shade_pairs
.dest 2 strength guint8
.source 1 luma guint8
.source 2 hatch guint8
.param 1 start
.param 1 limit
.param 2 scale
.temp 1 b
.temp 2 dark
.temp 2 first
.temp 2 second

subusb b, start, luma
minub b, b, limit
convubw dark, b
mullw dark, dark, scale
loadw second, hatch
andw first, second, 255
mulhuw first, first, dark
mulhuw second, second, dark
andw second, second, 0xff00
orw first, first, second
x2 maxub strength, strength, first


# min (start - luma, limit) * scale, which is a Q16 fraction, as a byte.
.function stylize_orc_tone
.dest 1 d guint8
.source 1 luma guint8
.param 1 start
.param 1 limit
.param 2 scale
.temp 1 b
.temp 2 dark

subusb b, start, luma
minub b, b, limit
convubw dark, b
mullw dark, dark, scale
convhwb d, dark


# Adds what the tone has beyond the gaps, up to `most`. The gaps are the
# profile, a triangle wave as in stylize_orc_hatch, and the paper's tooth. In
# the heaviest strokes, where their sum is below 56, there is none.
.function stylize_orc_pencil_shade
.dest 1 d guint8
.source 1 strength guint8
.source 1 tone guint8
.source 1 profile guint8
.source 1 stroke_phase guint8
.source 1 travel guint8
.source 1 tooth guint8
.param 1 most
.temp 1 gaps
.temp 1 t

addb gaps, stroke_phase, travel
absb gaps, gaps
avgub gaps, gaps, tooth
addusb gaps, gaps, profile
subusb gaps, gaps, 56
subusb t, tone, gaps
minub t, t, most
addusb d, t, strength


.function stylize_orc_grain
.dest 1 d guint8
.source 1 fibre0 guint8
.source 1 fibre1 guint8
.source 1 speckle guint8
.temp 1 t

avgub t, fibre0, fibre1
avgub d, t, speckle
