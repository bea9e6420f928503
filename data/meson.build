fs = import('fs')

# Where the tools and personmatte look while nothing is installed.
uninstalled_data_dir = meson.current_source_dir()

if has_matte
  model = meson.project_source_root() / (get_option('model') == '' ? 'data' : get_option('model'))
  model_dir = fs.is_dir(model) ? model : fs.parent(model)
  models = {
    'selfie_segmentation_landscape.tflite' : [
      fs.is_dir(model) ? model / 'selfie_segmentation_landscape.tflite' : model,
      '4aafe6223bb8dac6fac8ca8ed56852870a33051ef3f6238822d282a109962894'],
    'selfie_segmentation.tflite' : [model_dir / 'selfie_segmentation.tflite',
      '8d13b7fae74af625c641226813616a2117bd6bca19eb3b75574621fc08557f27'],
  }

  copies = []
  foreach name, source : models
    if not fs.is_file(source[0])
      continue
    elif fs.hash(source[0], 'sha256') != source[1]
      error('@0@ is not the model @1@: its SHA-256 differs'.format(source[0], name))
    endif
    configure_file(input : source[0], output : name, copy : true,
      install_dir : data_dir, install_mode : 'rw-r--r--')
    copies += name
  endforeach

  if 'selfie_segmentation_landscape.tflite' in copies
    install_data('selfie_segmentation.NOTICE', install_dir : data_dir)
  elif get_option('model') != ''
    error('There is no model at ' + model)
  else
    warning('personmatte will have no model. Run scripts/fetch-model and then ' +
      'meson setup --reconfigure, or name a copy with -Dmodel.')
  endif

  if get_option('model') != ''
    configure_file(input : 'sample.webm', output : 'sample.webm', copy : true)
    uninstalled_data_dir = meson.current_build_dir()
  endif
endif

meson.add_devenv({'GST_STYLIZE_DATA_DIR' : uninstalled_data_dir})
