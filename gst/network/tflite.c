/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "network/tflite.h"

#include <math.h>

#include "network/flatbuffer.h"

/* Older releases of XNNPACK always keep them. */
#ifndef XNN_FLAG_KEEP_DIMS
#define XNN_FLAG_KEEP_DIMS 0
#endif

#define UNCLAMPED -INFINITY, INFINITY
#define UNPADDED 0, 0, 0, 0
#define UNDILATED 1, 1

/* Field numbers, from TensorFlow Lite's schema. */
enum { MODEL_CODES = 1, MODEL_SUBGRAPHS, MODEL_BUFFERS = 4 };
enum { GRAPH_TENSORS, GRAPH_INPUTS, GRAPH_OUTPUTS, GRAPH_OPERATORS };
enum { TENSOR_SHAPE, TENSOR_BUFFER = 2 };
enum { OPERATOR_CODE, OPERATOR_INPUTS, OPERATOR_OUTPUTS, OPERATOR_OPTIONS = 4 };
enum { CODE_BYTE, BUFFER_DATA = 0, STRIDE_ACROSS = 1, STRIDE_DOWN };

/* The axes of a picture. A filter has its outputs on the first. */
enum { BATCH, HEIGHT, WIDTH, CHANNELS, N_AXES };

typedef enum {
  ADD = 0,
  AVERAGE_POOL = 1, /* always of the whole picture */
  CONVOLUTION = 3,
  DEPTHWISE_CONVOLUTION = 4,
  DEQUANTIZE = 6, /* weights, from half precision */
  LOGISTIC = 14,
  MULTIPLY = 18,
  RELU = 19,
  RESIZE_BILINEAR = 23,
  CUSTOM = 32, /* MediaPipe's transposed convolution, which doubles the size */
  MEAN = 40,
  HARD_SWISH = 117,
} Code;

typedef struct {
  StylizeTable model, graph;
  xnn_subgraph_t subgraph;
  GPtrArray *weights;
  guint32 *ids; /* XNNPACK's, by tensor */
} Builder;

static Builder
builder_for (GBytes *file)
{
  StylizeTable model = stylize_flat_follow (g_bytes_get_data (file, NULL));

  return (Builder){ model,
    stylize_flat_table_at (stylize_flat_vector (model, MODEL_SUBGRAPHS), 0) };
}

static guint32
number_in (StylizeTable table, gsize field, gsize index)
{
  return stylize_flat_number_at (stylize_flat_vector (table, field), index);
}

static StylizeTable
table_in (StylizeTable table, gsize field, gsize index)
{
  return stylize_flat_table_at (stylize_flat_vector (table, field), index);
}

/* Returns how many axes it has. */
static gsize
read_shape (const Builder *self, guint32 tensor, size_t shape[N_AXES])
{
  const StylizeVector sizes = stylize_flat_vector (
      table_in (self->graph, GRAPH_TENSORS, tensor), TENSOR_SHAPE);

  for (guint i = 0; i < N_AXES; i++)
    shape[i] = i < sizes.length ? stylize_flat_number_at (sizes, i) : 1;
  return sizes.length;
}

void
stylize_tflite_get_size (GBytes *model, gint *width, gint *height)
{
  const Builder self = builder_for (model);
  size_t shape[N_AXES];

  read_shape (&self, number_in (self.graph, GRAPH_INPUTS, 0), shape);
  *width = (gint) shape[WIDTH];
  *height = (gint) shape[HEIGHT];
}

/* No weight is infinite or NaN. */
static gfloat
from_half (guint16 half)
{
  const gint exponent = half >> 10 & 31, digits = half & 1023;
  const gfloat size = ldexpf (
      (gfloat) (exponent ? digits + 1024 : digits), MAX (exponent, 1) - 25);

  return half >> 15 ? -size : size;
}

static const gfloat *
read_weights (const Builder *self, guint32 tensor)
{
  const guint32 buffer = stylize_flat_number (
      table_in (self->graph, GRAPH_TENSORS, tensor), TENSOR_BUFFER);
  const StylizeVector bytes = stylize_flat_vector (
      table_in (self->model, MODEL_BUFFERS, buffer), BUFFER_DATA);
  gfloat *weights = g_malloc0 ((gsize) 2 * bytes.length + XNN_EXTRA_BYTES);

  for (gsize i = 0; i < bytes.length / 2; i++)
    weights[i] = from_half (GST_READ_UINT16_LE (bytes.items + 2 * i));
  g_ptr_array_add (self->weights, weights);
  return weights;
}

static enum xnn_status
define_tensor (const Builder *self, guint32 tensor, const gfloat *weights)
{
  size_t shape[N_AXES];
  const gsize n_axes = read_shape (self, tensor, shape);
  guint32 end = XNN_INVALID_VALUE_ID, flags = 0;

  if (tensor == number_in (self->graph, GRAPH_INPUTS, 0)) {
    end = STYLIZE_TFLITE_INPUT;
    flags = XNN_VALUE_FLAG_EXTERNAL_INPUT;
  } else if (tensor == number_in (self->graph, GRAPH_OUTPUTS, 0)) {
    end = STYLIZE_TFLITE_OUTPUT;
    flags = XNN_VALUE_FLAG_EXTERNAL_OUTPUT;
  }
  return xnn_define_tensor_value (self->subgraph, xnn_datatype_fp32, n_axes,
      shape, weights, end, flags, &self->ids[tensor]);
}

static guint32
input_id (const Builder *self, StylizeTable op, gsize index)
{
  return self->ids[number_in (op, OPERATOR_INPUTS, index)];
}

static enum xnn_status
define_convolution (
    const Builder *self, StylizeTable op, Code code, guint32 out)
{
  const guint32 in = input_id (self, op, 0), filter = input_id (self, op, 1),
                bias = input_id (self, op, 2);
  size_t shape[N_AXES];

  read_shape (self, number_in (op, OPERATOR_INPUTS, 1), shape);
  if (code == CUSTOM)
    return xnn_define_deconvolution_2d (self->subgraph, UNPADDED, 0, 0,
        shape[HEIGHT], shape[WIDTH], 2, 2, UNDILATED, 1, shape[CHANNELS],
        shape[BATCH], UNCLAMPED, in, filter, bias, out, 0);

  StylizeTable options = stylize_flat_child (op, OPERATOR_OPTIONS);
  const guint32 down = stylize_flat_number (options, STRIDE_DOWN),
                across = stylize_flat_number (options, STRIDE_ACROSS);

  if (code == DEPTHWISE_CONVOLUTION)
    return xnn_define_depthwise_convolution_2d (self->subgraph, UNPADDED,
        shape[HEIGHT], shape[WIDTH], down, across, UNDILATED, 1,
        shape[CHANNELS], UNCLAMPED, in, filter, bias, out,
        XNN_FLAG_TENSORFLOW_SAME_PADDING);
  return xnn_define_convolution_2d (self->subgraph, UNPADDED, shape[HEIGHT],
      shape[WIDTH], down, across, UNDILATED, 1, shape[CHANNELS], shape[BATCH],
      UNCLAMPED, in, filter, bias, out, XNN_FLAG_TENSORFLOW_SAME_PADDING);
}

/* Newer releases of XNNPACK prefer calls that older ones lack. */
G_GNUC_BEGIN_IGNORE_DEPRECATIONS
static enum xnn_status
define_node (const Builder *self, StylizeTable op, Code code, guint32 result)
{
  xnn_subgraph_t graph = self->subgraph;
  const guint32 in = input_id (self, op, 0), out = self->ids[result];
  size_t shape[N_AXES];

  read_shape (self, result, shape);
  switch (code) {
    case CONVOLUTION:
    case DEPTHWISE_CONVOLUTION:
    case CUSTOM:
      return define_convolution (self, op, code, out);
    case ADD:
      return xnn_define_add2 (
          graph, UNCLAMPED, in, input_id (self, op, 1), out, 0);
    case MULTIPLY:
      return xnn_define_multiply2 (
          graph, UNCLAMPED, in, input_id (self, op, 1), out, 0);
    case AVERAGE_POOL:
    case MEAN:
      return xnn_define_global_average_pooling_2d (
          graph, UNCLAMPED, in, out, XNN_FLAG_KEEP_DIMS);
    case RELU:
      return xnn_define_clamp (graph, 0, INFINITY, in, out, 0);
    case LOGISTIC:
      return xnn_define_sigmoid (graph, in, out, 0);
    case HARD_SWISH:
      return xnn_define_hardswish (graph, in, out, 0);
    case RESIZE_BILINEAR:
      return xnn_define_static_resize_bilinear_2d (
          graph, shape[HEIGHT], shape[WIDTH], in, out, 0);
    default:
      return xnn_status_unsupported_parameter;
  }
}
G_GNUC_END_IGNORE_DEPRECATIONS

static enum xnn_status
define_operator (const Builder *self, StylizeTable op)
{
  const guint8 *byte = stylize_flat_field (
      table_in (
          self->model, MODEL_CODES, stylize_flat_number (op, OPERATOR_CODE)),
      CODE_BYTE);
  const Code code = byte ? *byte : ADD;
  const guint32 result = number_in (op, OPERATOR_OUTPUTS, 0);

  if (code == DEQUANTIZE)
    return define_tensor (
        self, result, read_weights (self, number_in (op, OPERATOR_INPUTS, 0)));

  const enum xnn_status status = define_tensor (self, result, NULL);

  return status ? status : define_node (self, op, code, result);
}

enum xnn_status
stylize_tflite_define (
    GBytes *model, xnn_subgraph_t subgraph, GPtrArray *weights)
{
  Builder self = builder_for (model);
  const StylizeVector ops = stylize_flat_vector (self.graph, GRAPH_OPERATORS);
  g_autofree guint32 *ids = g_new0 (
      guint32, stylize_flat_vector (self.graph, GRAPH_TENSORS).length);

  self.subgraph = subgraph;
  self.weights = weights;
  self.ids = ids;

  enum xnn_status status = define_tensor (
      &self, number_in (self.graph, GRAPH_INPUTS, 0), NULL);

  for (guint i = 0; i < ops.length && !status; i++)
    status = define_operator (&self, stylize_flat_table_at (ops, i));
  return status;
}
