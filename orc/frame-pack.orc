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


# Weighted sum of a pixel's bytes. Each parameter holds two Q16 weights: those
# of bytes 0 and 2, and those of bytes 1 and 3. A pixel with a byte above that of
# `most` takes 1 from `tally`. ORC may add idle lanes, whose pixels are 0.
.function stylize_orc_luma_of_4
.dest 1 d guint8
.accumulator 4 tally gint32
.source 4 pixels guint8
.param 4 even_weights
.param 4 odd_weights
.param 4 most
.temp 4 pixel
.temp 4 even
.temp 4 odd
.temp 4 k_even
.temp 4 k_odd
.temp 4 limits
.temp 2 w

loadpl k_even, even_weights
loadpl k_odd, odd_weights
loadpl limits, most
loadl pixel, pixels
x2 shlw even, pixel, 8
andl odd, pixel, 0xff00ff00
x4 subusb pixel, pixel, limits
cmpgtsl pixel, pixel, 0
accl tally, pixel
x2 mulhuw even, even, k_even
x2 mulhuw odd, odd, k_odd
x2 addw even, even, odd
shll odd, even, 16
addl even, even, odd
addl even, even, 0x800000
shrul even, even, 24
convssslw w, even
convsuswb d, w
