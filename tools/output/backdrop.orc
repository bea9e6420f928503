# RGBA over black, or with `flip` of all ones over white, which is the negative
# of the negative over black. (t + 128) * 257 >> 16 is t / 255, rounded.
.function backdrop_orc_flatten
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
