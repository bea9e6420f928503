kernels_init_source = files('frame/kernels.c')
