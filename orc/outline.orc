# SPDX-License-Identifier: LGPL-2.1-or-later
#
# celoutline's distance field. A cost is a squared distance, scaled so that
# 65535 is out of the outline's reach.

# The silhouette's edge lies between an outside pixel and its most opaque
# neighbour, at missing / rise of the way. Both are Q7.
.function stylize_orc_crossing_terms
.dest 2 missing gint16
.dest 2 rise gint16
.source 1 alpha guint8
.source 1 peak guint8
.param 2 threshold
.temp 2 a
.temp 2 p
.temp 2 t

mergebw a, alpha, 0
shlw a, a, 7
mergebw p, peak, 0
shlw p, p, 7
subw p, p, a
subusw t, threshold, a
minsw missing, t, p
copyw rise, p


# The cost t * (linear - t * square) of a crossing t, which is Q14. Pixels with
# no neighbour inside are out of reach.
.function stylize_orc_seed
.dest 2 d guint16
.source 2 crossing gint16
.source 1 peak guint8
.param 2 linear
.param 2 square
.param 2 least_inside
.temp 2 t
.temp 2 k
.temp 2 far

minsw t, crossing, 16383
shlw t, t, 2
mulhuw k, t, square
subusw k, linear, k
mulhuw t, t, k
addusw t, t, t
mergebw far, peak, 0
cmpgtsw far, least_inside, far
orw d, t, far


# Lowers d to the cheapest of three symmetric pairs of neighbours.
.function stylize_orc_spread
.dest 2 d guint16
.source 2 a0 guint16
.source 2 b0 guint16
.source 2 a1 guint16
.source 2 b1 guint16
.source 2 a2 guint16
.source 2 b2 guint16
.param 2 cost0
.param 2 cost1
.param 2 cost2
.temp 2 best
.temp 2 t

minuw best, a0, b0
addusw best, best, cost0
minuw t, a1, b1
addusw t, t, cost1
minuw best, best, t
minuw t, a2, b2
addusw t, t, cost2
minuw best, best, t
minuw d, d, best


# Clears the coverage where even the least alpha nearby is inside.
.function stylize_orc_stencil
.dest 1 coverage guint8
.source 1 least guint8
.param 1 most_outside
.temp 1 t

subusb t, least, most_outside
cmpeqb t, t, 0
andb coverage, coverage, t


# The outline goes under the source: the alpha it adds, and the total.
.function stylize_orc_under
.dest 1 added guint8
.dest 1 total guint8
.source 1 coverage guint8
.source 1 alpha guint8
.temp 1 a
.temp 1 b
.temp 2 m
.temp 2 t

loadb a, alpha
splatbw m, coverage
xorb b, a, 255
mergebw t, 0, b
mulhuw t, t, m
addw t, t, 128
convhwb b, t
copyb added, b
addb total, a, b
