/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "live/outlet.h"

#include "chain/error.h"
#include "config.h"
#include "input/v4l2.h"
#include "live/obs.h"
#include "live/pipewire.h"
#include "output/backdrop.h"
#include "output/fit.h"

/* A camera has to name a rate. Its frames still leave as they come. */
#define USUAL_RATE 30

#define HOW_TO_GET_A_LOOPBACK \
  "install the package v4l2loopback-dkms, and run: " \
  "sudo modprobe v4l2loopback exclusive_caps=1"

static Outlet *
loopback_new (const V4l2Node *node)
{
  Outlet *outlet = g_new0 (Outlet, 1);
  g_autofree gchar *sink = v4l2_describe ("v4l2sink", node->path);

  outlet->path = g_strdup (node->path);
  outlet->news = g_strdup_printf (
      "Other programs see this as the camera “%s”, %s.", node->name,
      node->path);

  /* The driver has too few buffers to lend them upstream. */
  outlet->sink = g_strconcat ("identity drop-allocation=true ! ", sink,
      " sync=false async=false", NULL);
  outlet->shown_sink = g_strdup (outlet->sink);
  return outlet;
}

static Outlet *
named_loopback_new (
    const gchar *device, const gchar *input_path, GError **error)
{
  g_autoptr (V4l2Node) node = v4l2_ask (device, error);

  if (!node)
    return NULL;
  if (!node->is_loopback)
    fail (error,
        "%s is not a loopback device; to get one, " HOW_TO_GET_A_LOOPBACK,
        device);
  else if (g_strcmp0 (node->path, input_path) == 0)
    fail (error, "%s cannot be both the input and the virtual camera", device);
  else if (!node->takes_video)
    fail (error, "another program is sending to %s", device);
  else
    return loopback_new (node);
  return NULL;
}

static Outlet *
pipewire_new (GError **error)
{
#ifdef HAVE_PIPEWIRE
  if (!pipewire_register (error))
    return NULL;

  Outlet *outlet = g_new0 (Outlet, 1);

  outlet->news = g_strdup (
      "Programs that use PipeWire's cameras see this as “" PIPEWIRE_CAMERA_NAME
      "”. Many do not; for those, " HOW_TO_GET_A_LOOPBACK);
  outlet->sink = g_strdup ("pipewirecamera");
  outlet->shown_sink = g_strdup (
      "identity drop-allocation=true ! pipewiresink mode=provide "
      "stream-properties=p,media.class=Video/Source,media.role=Camera,"
      "node.description=" PIPEWIRE_CAMERA_NAME " sync=false");
  outlet->caveat = "stalls on some versions of PipeWire, such as 1.4.2";
  return outlet;
#else
  fail (error, "this build has no support for PipeWire");
  return NULL;
#endif
}

Outlet *
outlet_new_camera (const gchar *device, const gchar *input_path, GError **error)
{
  if (g_str_equal (device, OUTLET_PIPEWIRE))
    return pipewire_new (error);
  if (*device)
    return named_loopback_new (device, input_path, error);

  g_autoptr (GPtrArray) nodes = v4l2_list ();
  g_autoptr (GError) lack = NULL;

  for (guint i = 0; i < nodes->len; i++) {
    const V4l2Node *node = nodes->pdata[i];

    if (node->is_loopback && node->takes_video &&
        g_strcmp0 (node->path, input_path) != 0)
      return loopback_new (node);
  }

  Outlet *outlet = pipewire_new (&lack);

  if (!outlet)
    fail (error,
        "no loopback device is free, and %s. To get a loopback "
        "device, " HOW_TO_GET_A_LOOPBACK,
        lack->message);
  return outlet;
}

Outlet *
outlet_new_obs (GError **error)
{
  if (!obs_register (error))
    return NULL;

  Outlet *outlet = g_new0 (Outlet, 1);
  g_autofree gchar *socket = obs_get_socket_path ();

  outlet->news = g_strdup_printf (
      "In OBS, add a Media Source, untick “Local File”, and enter this as its "
      "Input:\nunix:%s",
      socket);
  outlet->keeps_alpha = TRUE;
  outlet->sink = g_strdup ("obssink");
  outlet->shown_sink = g_strdup ("fakesink");
  outlet->caveat = "sends nothing to OBS";
  return outlet;
}

void
outlet_free (Outlet *outlet)
{
  g_free (outlet->news);
  g_free (outlet->path);
  g_free (outlet->sink);
  g_free (outlet->shown_sink);
  g_free (outlet);
}

void
outlet_add (const Outlet *outlet, const Input *input, gboolean has_alpha,
    gboolean on_white, Launch *launch)
{
  const GstVideoInfo *video = input ? &input->clip.video : NULL;
  const gboolean has_rate = video && input->camera && video->fps_n > 0;

  launch_add (
      launch, "queue leaky=downstream max-size-buffers=4 max-size-bytes=0");
  if (outlet->keeps_alpha) {
    fit_add (launch, "format=RGBA,colorimetry=sRGB",
        &(FitRules){ .converts = TRUE });
  } else {
    /* What programs expect of a webcam, whatever it tells them. */
    g_autofree gchar *caps = g_strdup_printf (
        "format=YUY2,colorimetry=bt601,framerate=%d/%d",
        has_rate ? video->fps_n : USUAL_RATE, has_rate ? video->fps_d : 1);

    backdrop_add (launch, on_white, has_alpha);
    launch_add_either (launch, "", has_rate ? "" : " ! videorate");
    fit_add (launch, caps, &(FitRules){ .is_even = TRUE, .converts = TRUE });
  }
  g_string_append_printf (launch->run, " ! %s", outlet->sink);
  g_string_append_printf (launch->shown, " ! %s", outlet->shown_sink);
  if (outlet->caveat)
    launch->caveat = outlet->caveat;
}
