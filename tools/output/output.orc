# RGBA over black, or with `flip` of all ones over white, which is the negative
# of the negative over black. (t + 128) * 257 >> 16 is t / 255, rounded.
.function output_orc_flatten
.flags 2d
.dest 4 rgba guint8
.param 4 flip
.temp 4 pixel
.temp 4 alphas
.temp 2 pair
.temp 1 alpha
.temp 8 product

loadl pixel, rgba
select1lw pair, pixel
select1wb alpha, pair
splatbl alphas, alpha
xorl pixel, pixel, flip
x4 mulubw product, pixel, alphas
x4 addw product, product, 128
x4 mulhuw product, product, 257
x4 convwb pixel, product
xorl pixel, pixel, flip
orl rgba, pixel, 0xff000000

# (byte - from) * scale + to, for pairs of bytes. Each parameter has a word for
# either byte of a pair: `scale` in 14 fractional bits, and `to` in 5.
.function output_orc_change_range
.flags 2d
.dest 2 pair guint8
.param 4 from
.param 4 scale
.param 4 to
.temp 4 words
.temp 4 term

x2 convubw words, pair
loadpl term, from
x2 subw words, words, term
x2 shlw words, words, 7
loadpl term, scale
x2 mulhsw words, words, term
loadpl term, to
x2 addw words, words, term
x2 shrsw words, words, 5
x2 convsuswb pair, words
