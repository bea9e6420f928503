/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Turns the operators of a known TensorFlow Lite file into an XNNPACK subgraph.
 */

#pragma once

#include <glib.h>
#include <xnnpack.h>

/* XNNPACK's numbers for the values that the caller holds. */
enum { STYLIZE_TFLITE_INPUT, STYLIZE_TFLITE_OUTPUT, STYLIZE_TFLITE_N_ENDS };

/* The width and height of the picture that goes in, and that comes out. */
void stylize_tflite_get_size (GBytes *model, gint *width, gint *height);

/* The weights are added to `weights`, and must outlive any runtime. */
enum xnn_status stylize_tflite_define (
    GBytes *model, xnn_subgraph_t subgraph, GPtrArray *weights);
