# SPDX-License-Identifier: LGPL-2.1-or-later
#
# Interleaved pixels to planar rows and back. Four-byte pixels take two rounds
# of split or merge, which keeps every round at 16-bit lanes.

.function stylize_orc_split
.dest 1 even guint8
.dest 1 odd guint8
.source 2 pairs guint8
.temp 2 pair
.temp 2 t

loadw pair, pairs
andw t, pair, 255
convsuswb even, t
shruw t, pair, 8
convsuswb odd, t


.function stylize_orc_merge
.dest 2 pairs guint8
.source 1 even guint8
.source 1 odd guint8

mergebw pairs, even, odd


.function stylize_orc_first_of_2
.dest 1 d guint8
.source 2 pairs guint8
.temp 2 t

andw t, pairs, 255
convsuswb d, t


.function stylize_orc_last_of_2
.dest 1 d guint8
.source 2 pairs guint8

convhwb d, pairs


.function stylize_orc_first_of_4
.dest 1 d guint8
.source 4 pixels guint8
.temp 4 t
.temp 2 w

andl t, pixels, 255
convssslw w, t
convsuswb d, w


.function stylize_orc_last_of_4
.dest 1 d guint8
.source 4 pixels guint8
.temp 4 t
.temp 2 w

shrul t, pixels, 24
convssslw w, t
convsuswb d, w


# A grey in all four bytes, and `opaque` laid over one of them.
.function stylize_orc_grey_to_4
.dest 4 pixels guint8
.source 1 grey guint8
.param 4 opaque
.temp 4 t

splatbl t, grey
orl pixels, t, opaque


# The two halves of each pixel.
.function stylize_orc_split_pixels
.dest 2 first guint16
.dest 2 second guint16
.source 4 pixels guint8
.temp 4 pixel

loadl pixel, pixels
select0lw first, pixel
select1lw second, pixel


# The same from the last byte to the first.
.function stylize_orc_split_pixels_backwards
.dest 2 first guint16
.dest 2 second guint16
.source 4 pixels guint8
.temp 4 pixel

swapl pixel, pixels
select0lw first, pixel
select1lw second, pixel


# The first three bytes of those halves by Q16 weights, in Q8. The second byte
# brings a 256th of the first along, which k0 has to leave room for.
.function stylize_orc_luma_words
.dest 2 d guint16
.source 2 first guint16
.source 2 second guint16
.param 2 k0
.param 2 k1
.param 2 k2
.temp 2 pair
.temp 2 sum
.temp 2 t

loadw pair, first
mulhuw sum, pair, k1
shlw pair, pair, 8
mulhuw pair, pair, k0
addw sum, sum, pair
shlw t, second, 8
mulhuw t, t, k2
addw d, sum, t


# The same to the nearest code. One more makes up for the products' truncation.
.function stylize_orc_luma
.dest 1 d guint8
.source 2 first guint16
.source 2 second guint16
.param 2 k0
.param 2 k1
.param 2 k2
.temp 2 pair
.temp 2 sum
.temp 2 t

loadw pair, first
mulhuw sum, pair, k1
shlw pair, pair, 8
mulhuw pair, pair, k0
addw sum, sum, pair
shlw t, second, 8
mulhuw t, t, k2
addw sum, sum, t
addw sum, sum, 129
convhwb d, sum


.function stylize_orc_merge_4
.dest 4 pixels guint8
.source 1 b0 guint8
.source 1 b1 guint8
.source 1 b2 guint8
.source 1 b3 guint8
.temp 2 first
.temp 2 second

mergebw first, b0, b1
mergebw second, b2, b3
mergewl pixels, first, second
