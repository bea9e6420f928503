/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "network/network.h"

#include <gst/gst.h>

#include "config.h"
#include "network/tflite.h"

static gboolean
check (enum xnn_status status, const gchar *step, GError **error)
{
  if (status)
    g_set_error (error, GST_LIBRARY_ERROR, GST_LIBRARY_ERROR_FAILED,
        "XNNPACK cannot %s: %s (status %d)", step,
        status == xnn_status_out_of_memory ? "out of memory"
            : status == xnn_status_unsupported_hardware
            ? "it does not support this CPU"
            : "it refuses the model",
        status);
  return !status;
}

static enum xnn_status
create_runtime (StylizeNetwork *self, GBytes *model)
{
  xnn_subgraph_t subgraph;
  enum xnn_status status = xnn_create_subgraph (
      STYLIZE_TFLITE_N_ENDS, 0, &subgraph);

  if (status)
    return status;

  status = stylize_tflite_define (model, subgraph, self->weights);
  if (!status)
    status = xnn_create_runtime_v2 (subgraph, NULL, 0, &self->runtime);
  xnn_delete_subgraph (subgraph);
#ifdef HAVE_XNN_RESHAPE_RUNTIME
  if (!status)
    status = xnn_reshape_runtime (self->runtime);
#endif
  return status;
}

StylizeNetwork *
stylize_network_new (GBytes *model, GError **error)
{
  g_autoptr (StylizeNetwork) self = g_new0 (StylizeNetwork, 1);

  self->weights = g_ptr_array_new_with_free_func (g_free);
  stylize_tflite_get_size (model, &self->width, &self->height);

  const gsize size = sizeof (gfloat) * self->width * self->height;

  self->input = g_malloc0 (3 * size + XNN_EXTRA_BYTES);
  self->output = g_malloc0 (size + XNN_EXTRA_BYTES);

  const struct xnn_external_value ends[] = {
    { STYLIZE_TFLITE_INPUT, self->input },
    { STYLIZE_TFLITE_OUTPUT, self->output },
  };

  if (!check (xnn_initialize (NULL), "start", error) ||
      !check (create_runtime (self, model), "build the network", error) ||
      !check (xnn_setup_runtime (self->runtime, G_N_ELEMENTS (ends), ends),
          "set up the network", error))
    return NULL;
  return g_steal_pointer (&self);
}

void
stylize_network_free (StylizeNetwork *self)
{
  g_clear_pointer (&self->runtime, xnn_delete_runtime);
  g_ptr_array_unref (self->weights);
  g_free (self->input);
  g_free (self->output);
  g_free (self);
}

gboolean
stylize_network_run (StylizeNetwork *self, GError **error)
{
  return check (xnn_invoke_runtime (self->runtime), "run the network", error);
}
