/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/branch.h"

#include "chain/error.h"

#define RED_WHILE_DOWN "button:checked { background: #c01c28; color: white; }"

void
branch_init (Branch *branch, Studio *studio, const gchar *label,
    const gchar *tip, GCallback toggled, gpointer data)
{
  g_autoptr (GtkCssProvider) colors = gtk_css_provider_new ();

  branch->studio = studio;
  branch->button = gtk_toggle_button_new_with_mnemonic (label);
  gtk_widget_set_tooltip_text (branch->button, tip);
  gtk_css_provider_load_from_data (colors, RED_WHILE_DOWN, -1, NULL);
  gtk_style_context_add_provider (gtk_widget_get_style_context (branch->button),
      GTK_STYLE_PROVIDER (colors), GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  g_signal_connect_swapped (branch->button, "toggled", toggled, data);
}

gboolean
branch_is_wanted (const Branch *branch)
{
  return gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (branch->button));
}

/* The tee would pass a failure on to the camera. The bus still hears of it. */
static GstFlowReturn
chain_regardless (GstPad *pad, GstObject *bin, GstBuffer *frame)
{
  gst_proxy_pad_chain_default (pad, bin, frame);
  return GST_FLOW_OK;
}

gboolean
branch_make (Branch *branch, const Launch *launch, GError **error)
{
  GstElement *bin = pipeline_new_bin (launch->run->str, error);

  if (!bin)
    return FALSE;
  branch->bin = gst_object_ref_sink (bin);

  g_autoptr (GstPad) pad = gst_element_get_static_pad (bin, "sink");

  gst_pad_set_chain_function (pad, chain_regardless);
  watch_claim (&branch->watch, bin);
  g_object_set (bin, "async-handling", TRUE, NULL);
  return TRUE;
}

void
branch_start (Branch *branch)
{
  Pipeline *pipeline = branch->studio->pipeline;

  gst_bin_add (GST_BIN (pipeline), branch->bin);
  if (gst_element_sync_state_with_parent (branch->bin))
    gst_element_link (pipeline_get (pipeline, STUDIO_OUTPUTS), branch->bin);
}

static void
take_out (Branch *branch)
{
  Pipeline *pipeline = branch->studio->pipeline;
  g_autoptr (GstPad) pad = gst_element_get_static_pad (branch->bin, "sink");
  g_autoptr (GstPad) tee_pad = gst_pad_get_peer (pad);

  if (tee_pad)
    gst_element_release_request_pad (
        pipeline_get (pipeline, STUDIO_OUTPUTS), tee_pad);
  if (gst_object_has_as_parent (
          GST_OBJECT (branch->bin), GST_OBJECT (pipeline)))
    gst_bin_remove (GST_BIN (pipeline), branch->bin);
}

gboolean
branch_drain (Branch *branch, GError **error)
{
  g_autoptr (GstBus) bus = gst_bus_new ();

  /* The pipeline would keep the bin's end to itself, until all its sinks end.
   */
  take_out (branch);
  gst_element_set_bus (branch->bin, bus);
  gst_element_send_event (branch->bin, gst_event_new_eos ());

  g_autoptr (GstMessage) message = gst_bus_timed_pop_filtered (
      bus, PATIENCE_SECONDS * GST_SECOND, GST_MESSAGE_EOS | GST_MESSAGE_ERROR);

  gst_bus_set_flushing (bus, TRUE);
  if (!message)
    return fail (error, "it did not end in %d seconds", PATIENCE_SECONDS);
  if (GST_MESSAGE_TYPE (message) == GST_MESSAGE_EOS)
    return TRUE;
  g_propagate_error (error, error_from_message (message));
  return FALSE;
}

void
branch_stop (Branch *branch)
{
  if (branch->bin) {
    take_out (branch);
    g_clear_pointer (&branch->bin, pipeline_free);
  }
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (branch->button), FALSE);
}
