/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "chain/pipeline.h"

#include <gst/app/gstappsink.h>

#include "chain/error.h"

gboolean
pipeline_require (const gchar *element, GError **error)
{
  static const struct {
    const gchar *pattern, *home;
  } homes[] = {
    { "^(stylize|sobeledge|neonize|olkline|bloom|celoutline)$",
        ", from gst-stylize: is its plugin in GST_PLUGIN_PATH?" },
    { "^personmatte$",
        ", which finds people: build gst-stylize with XNNPACK (libxnnpack-dev "
        "and libpthreadpool-dev)" },
    { "^av(enc|dec)_", ", from gst-libav" },
    { "^x264enc$", ", from gst-plugins-ugly" },
    { "", "" },
  };
  g_autoptr (GstElementFactory) factory = element
      ? gst_element_factory_find (element)
      : NULL;
  gint i = 0;

  if (factory || !element)
    return TRUE;
  while (!g_regex_match_simple (homes[i].pattern, element, G_REGEX_RAW, 0))
    i++;
  return fail_missing (
      error, "GStreamer has no element %s%s", element, homes[i].home);
}

static GstElement *
parse (const gchar *description, gboolean is_bin, GError **error)
{
  const GstParseFlags flags = GST_PARSE_FLAG_FATAL_ERRORS;
  g_autoptr (GstParseContext) context = gst_parse_context_new ();
  g_autoptr (GError) refusal = NULL;
  GstElement *made = is_bin
      ? gst_parse_bin_from_description_full (
            description, FALSE, context, flags, &refusal)
      : gst_parse_launch_full (description, context, flags, &refusal);
  g_auto (GStrv) missing = gst_parse_context_get_missing_elements (context);

  if (!made && (!missing || pipeline_require (missing[0], error)))
    g_propagate_error (error, g_steal_pointer (&refusal));
  return made;
}

Pipeline *
pipeline_new (const gchar *description, GError **error)
{
  GstElement *pipeline = parse (description, FALSE, error);

  return pipeline ? gst_object_ref_sink (pipeline) : NULL;
}

static void
add_ghost (GstElement *bin, const gchar *name, const gchar *pad_name)
{
  GstElement *element = pipeline_get (bin, name);
  g_autoptr (GstPad) pad = element
      ? gst_element_get_static_pad (element, pad_name)
      : NULL;

  if (pad)
    gst_element_add_pad (bin, gst_ghost_pad_new (pad_name, pad));
}

/* The parser would take a pad that waits for a decoder's for an open end. */
GstElement *
pipeline_new_bin (const gchar *description, GError **error)
{
  GstElement *bin = parse (description, TRUE, error);

  if (bin) {
    add_ghost (bin, "head", "sink");
    add_ghost (bin, "tail", "src");
  }
  return bin;
}

/* PipeWire 0.3.65 crashes if a buffer arrives while pipewiresrc closes. The
 * source asks for no more once it stops playing, but gives no sign of the last.
 */
static void
let_pipewire_drain (GstElement *bin)
{
  g_autoptr (GstIterator) sources =
      gst_bin_iterate_all_by_element_factory_name (
          GST_BIN (bin), "pipewiresrc");
  g_auto (GValue) source = G_VALUE_INIT;

  if (gst_iterator_next (sources, &source) == GST_ITERATOR_OK &&
      GST_STATE (g_value_get_object (&source)) > GST_STATE_READY) {
    gst_element_set_state (bin, GST_STATE_READY);
    g_usleep (G_USEC_PER_SEC / 10);
  }
}

void
pipeline_stop (Pipeline *pipeline)
{
  if (GST_IS_BIN (pipeline))
    let_pipewire_drain (pipeline);
  gst_element_set_state (pipeline, GST_STATE_NULL);
}

void
pipeline_free (Pipeline *pipeline)
{
  pipeline_stop (pipeline);
  gst_object_unref (pipeline);
}

gpointer
pipeline_get (Pipeline *pipeline, const gchar *name)
{
  g_autoptr (GstElement) element = gst_bin_get_by_name (
      GST_BIN (pipeline), name);

  return element;
}

gulong
pipeline_probe (GstElement *element, const gchar *pad_name,
    GstPadProbeType type, GstPadProbeCallback callback, gpointer data,
    GDestroyNotify destroy)
{
  g_autoptr (GstPad) pad = gst_element_get_static_pad (element, pad_name);

  return gst_pad_add_probe (pad, type, callback, data, destroy);
}

static gboolean
check_bus (Pipeline *pipeline, GError **error)
{
  g_autoptr (GstBus) bus = gst_element_get_bus (pipeline);
  g_autoptr (GstMessage) message = gst_bus_pop_filtered (
      bus, GST_MESSAGE_ERROR);

  if (message)
    g_propagate_error (error, error_from_message (message));
  return !message;
}

gboolean
pipeline_play (Pipeline *pipeline, GError **error)
{
  if (gst_element_set_state (pipeline, GST_STATE_PLAYING))
    return TRUE;
  return check_bus (pipeline, error) && fail (error, "it did not start");
}

GstSample *
pipeline_pull (Pipeline *pipeline, GError **error)
{
  GstAppSink *tap = pipeline_get (pipeline, "tap");

  for (gint i = 0; i < PATIENCE_SECONDS * POLLS_PER_SECOND; i++) {
    GstSample *sample = gst_app_sink_try_pull_sample (
        tap, GST_SECOND / POLLS_PER_SECOND);

    if (sample || !check_bus (pipeline, error) || gst_app_sink_is_eos (tap))
      return sample;
  }
  fail (error, "nothing came for %d seconds", PATIENCE_SECONDS);
  return NULL;
}

GstSample *
pipeline_pull_first (Pipeline *pipeline, GError **error)
{
  if (!pipeline_play (pipeline, error))
    return NULL;

  GError *failure = NULL;
  GstSample *sample = pipeline_pull (pipeline, &failure);

  if (failure)
    g_propagate_error (error, failure);
  else if (!sample)
    fail (error, "its video has no frame");
  return sample;
}
