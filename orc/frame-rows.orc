# SPDX-License-Identifier: LGPL-2.1-or-later
#
# Arithmetic on rows that several effects share.
#
# "splatbw" turns a byte into a Q16 fraction, 255 being 1. "mergebw 128, v"
# gives v + 0.5 in Q8, so that taking the high byte later rounds to nearest.

# from + (to - from) * share / 255, rounded, for pairs of bytes. Masks take those
# apart for less than widening does, and with AVX2 for much less.
.function stylize_orc_lerp
.dest 2 d guint8
.source 2 from guint8
.source 2 to guint8
.source 2 share guint8
.temp 2 a
.temp 2 b
.temp 2 m
.temp 2 first
.temp 2 rise
.temp 2 t

loadw a, from
loadw b, to
loadw m, share
andw first, a, 255
andw rise, b, 255
andw t, m, 255
subw rise, rise, first
mullw rise, rise, t
mullw first, first, 255
addw first, first, rise
addw first, first, 128
mulhuw first, first, 257
shruw a, a, 8
shruw b, b, 8
shruw m, m, 8
subw b, b, a
mullw b, b, m
mullw a, a, 255
addw a, a, b
addw a, a, 128
mulhuw a, a, 257
shlw a, a, 8
orw d, a, first


# The same between two constants: from + 0.5 in Q6, to - from in Q7.
.function stylize_orc_lerp_flat
.dest 1 d guint8
.source 1 share guint8
.param 2 from
.param 2 span
.temp 2 t

splatbw t, share
shruw t, t, 1
mulhsw t, t, span
addw t, t, from
shrsw t, t, 6
convsuswb d, t


.function stylize_orc_multiply
.dest 1 d guint8
.source 1 value guint8
.source 1 share guint8
.temp 2 m
.temp 2 t

splatbw m, share
mergebw t, 0, value
mulhuw t, t, m
addw t, t, 128
convhwb d, t


# total = before * (1 - mix) + part, where part = after * mix. Both
# products round alike, so equal alphas stay as they are.
.function stylize_orc_mix_alpha
.dest 1 part guint8
.dest 1 total guint8
.source 1 before guint8
.source 1 after guint8
.source 1 share guint8
.temp 1 old
.temp 1 lost
.temp 1 gained
.temp 2 mix
.temp 2 t

splatbw mix, share
mergebw t, 0, after
mulhuw t, t, mix
addw t, t, 128
convhwb gained, t
loadb old, before
mergebw t, 0, old
mulhuw t, t, mix
addw t, t, 128
convhwb lost, t
subb old, old, lost
copyb part, gained
addusb total, old, gained


# value where the condition is not zero, otherwise the fallback.
.function stylize_orc_select
.dest 1 d guint8
.source 1 condition guint8
.source 1 value guint8
.source 1 fallback guint8
.temp 1 zero
.temp 1 v
.temp 1 t

cmpeqb zero, condition, 0
loadb v, value
xorb t, v, fallback
andb t, t, zero
xorb d, t, v


# Mean of each 2x2 block.
.function stylize_orc_halve
.dest 1 d guint8
.source 2 upper guint8
.source 2 lower guint8
.temp 2 a
.temp 2 b
.temp 2 t
.temp 2 sum

loadw a, upper
loadw b, lower
andw sum, a, 255
shruw a, a, 8
addw sum, sum, a
andw t, b, 255
shruw b, b, 8
addw t, t, b
addw sum, sum, t
addw sum, sum, 2
shruw sum, sum, 2
convsuswb d, sum


# The same for signed words. x86 averages unsigned ones only.
.function stylize_orc_halve_words
.dest 2 d gint16
.source 4 upper gint16
.source 4 lower gint16
.temp 4 pair
.temp 4 t
.temp 2 mean

xorl pair, upper, 0x80008000
xorl t, lower, 0x80008000
x2 avguw pair, pair, t
shll t, pair, 16
x2 avguw pair, pair, t
convhlw mean, pair
xorw d, mean, 32768


.function stylize_orc_repeat_words
.dest 4 d gint16
.source 2 s gint16
.temp 2 t

loadw t, s
mergewl d, t, t


# A byte times a Q8 scale.
.function stylize_orc_widen
.dest 2 d guint16
.source 1 s guint8
.param 2 scale
.temp 2 t

mergebw t, 0, s
mulhuw d, t, scale


# Q6 to a rounded, saturated byte.
.function stylize_orc_narrow
.dest 1 d guint8
.source 2 s gint16
.temp 2 t

addssw t, s, 32
shrsw t, t, 6
convsuswb d, t


# One row of a colour matrix: bytes less 128, Q14 weights, Q6 bias and result.
.function stylize_orc_dot_bytes
.dest 2 d gint16
.source 1 s0 guint8
.source 1 s1 guint8
.source 1 s2 guint8
.param 2 k0
.param 2 k1
.param 2 k2
.param 2 bias
.temp 2 t
.temp 2 sum

mergebw t, 0, s0
xorw t, t, 32768
mulhsw sum, t, k0
mergebw t, 0, s1
xorw t, t, 32768
mulhsw t, t, k1
addssw sum, sum, t
mergebw t, 0, s2
xorw t, t, 32768
mulhsw t, t, k2
addssw sum, sum, t
addssw d, sum, bias


# A clamped straight line; see StylizeRamp. The product is a byte in Q7.
.function stylize_orc_ramp
.dest 1 d guint8
.source 2 s guint16
.param 2 start
.param 2 limit
.param 2 whole
.param 2 fraction
.temp 2 t

subusw t, s, start
minuw t, t, limit
mullw t, t, whole
mulhuw t, t, fraction
addw t, t, 64
shruw t, t, 7
convsuswb d, t


# The same in fewer steps, for slopes under half a code, from any code upwards.
.function stylize_orc_gentle_ramp
.dest 1 d guint8
.source 2 s guint16
.param 2 start
.param 2 offset
.param 2 slope
.param 2 top
.temp 2 t

subusw t, s, start
addusw t, t, offset
mulhuw t, t, slope
minsw t, t, top
convsuswb d, t


# The same from black, of a row as it is doubled by [1 3] / 4 and [3 1] / 4.
# `start` has the offset in it.
.function stylize_orc_gentle_ramp_widened
.dest 2 d guint8
.source 2 left guint16
.source 2 center guint16
.source 2 right guint16
.param 2 start
.param 2 slope
.param 2 top
.temp 2 c
.temp 2 a
.temp 2 b

loadw c, center
avguw a, left, c
avguw a, a, c
subusw a, a, start
mulhuw a, a, slope
minsw a, a, top
avguw b, right, c
avguw b, b, c
subusw b, b, start
mulhuw b, b, slope
minsw b, b, top
shlw b, b, 8
orw d, a, b


# Adds the same line, unrounded, to d.
.function stylize_orc_add_ramp
.dest 2 d guint16
.source 2 s guint16
.param 2 start
.param 2 limit
.param 2 whole
.param 2 fraction
.temp 2 t

subusw t, s, start
minuw t, t, limit
mullw t, t, whole
mulhuw t, t, fraction
addusw d, d, t


# ORC has no exact division on every target. These two prepare one for divisors
# of 64 to 32767. As one kernel, their steps would wait on each other. The scale
# brings the divisor to 4096 or more, which gives `scaled`.
.function stylize_orc_scale_divisor
.dest 2 scale gint16
.dest 2 scaled gint16
.source 2 divisor gint16
.temp 2 x
.temp 2 k
.temp 2 t

maxsw x, divisor, 64
cmpgtsw k, 2048, x
andw k, k, 15
addw k, k, 1
mullw x, x, k
cmpgtsw t, 8192, x
andw t, t, 3
addw t, t, 1
mullw scaled, x, t
mullw scale, k, t


# Replaces that by 2^27 over it, within 0.1%. The higher of two straight lines is
# within 13% of that, and each of two Newton steps squares the error. Their
# product would be 4096, so shifting it by 4 leaves the error, in Q16.
.function stylize_orc_reciprocal
.dest 2 d gint16
.param 2 steep_root
.param 2 steep_slope
.param 2 gentle_root
.param 2 gentle_slope
.const 2 to_error 4
.temp 2 x
.temp 2 t
.temp 2 r

loadw x, d
subusw r, steep_root, x
shlw r, r, 2
mulhuw r, r, steep_slope
subw t, gentle_root, x
mulhuw t, t, gentle_slope
maxsw r, r, t
addw x, x, x
mulhuw t, x, r
shlw t, t, to_error
mulhsw t, t, r
subw r, r, t
mulhuw x, x, r
shlw x, x, to_error
mulhsw x, x, r
subssw d, r, x


# Replaces d by its Q14 quotient. The dividend's magnitude must not exceed the
# divisor.
.function stylize_orc_divide
.dest 2 d gint16
.source 2 scale gint16
.source 2 inverse gint16
.temp 2 t

mullw t, d, scale
mulhsw t, t, inverse
shlw d, t, 3


# zero + (code - zero) * 255 / alpha, to the nearest code. The reciprocal is of
# alpha in Q7. Its truncated estimate may be 1 short, which the remainder shows.
.function stylize_orc_unpremultiply
.dest 1 d guint8
.source 1 code guint8
.source 1 alpha guint8
.source 2 scale gint16
.source 2 inverse gint16
.param 2 zero
.temp 2 c
.temp 2 a
.temp 2 q
.temp 2 t

convubw c, code
subw c, c, zero
convubw a, alpha
minsw c, c, a
subw t, 0, a
maxsw c, c, t
shlw q, c, 7
mullw q, q, scale
mulhsw q, q, inverse
mulhsw q, q, 8160
mullw c, c, 255
mullw t, q, a
subw c, c, t
addw c, c, c
addw c, c, 1
maxsw a, a, 1
cmpgtsw t, c, a
subw q, q, t
addw q, q, zero
convsuswb d, q


# The largest or least of five rows; pass a row twice for fewer.
.function stylize_orc_max_bytes
.dest 1 d guint8
.source 1 s0 guint8
.source 1 s1 guint8
.source 1 s2 guint8
.source 1 s3 guint8
.source 1 s4 guint8
.temp 1 t

maxub t, s0, s1
maxub t, t, s2
maxub t, t, s3
maxub d, t, s4


.function stylize_orc_min_bytes
.dest 1 d guint8
.source 1 s0 guint8
.source 1 s1 guint8
.source 1 s2 guint8
.source 1 s3 guint8
.source 1 s4 guint8
.temp 1 t

minub t, s0, s1
minub t, t, s2
minub t, t, s3
minub d, t, s4


.function stylize_orc_max_words
.dest 2 d guint16
.source 2 s0 guint16
.source 2 s1 guint16
.source 2 s2 guint16
.source 2 s3 guint16
.source 2 s4 guint16
.temp 2 t

maxuw t, s0, s1
maxuw t, t, s2
maxuw t, t, s3
maxuw d, t, s4
