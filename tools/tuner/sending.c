/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "tuner/sending.h"

static NoticeTopic
get_topic (const Sending *self)
{
  return self->device ? NOTICE_CAMERA : NOTICE_OBS;
}

static void
give_up (Sending *self, const GError *error)
{
  branch_stop (&self->branch);
  notice_warn (get_topic (self), "Cannot send: %s", error->message);
}

static void
on_trouble (
    GstObject *culprit, const GError *error, gboolean is_fatal, gpointer data)
{
  if (is_fatal)
    give_up (data, error);
  else
    notice_warn (get_topic (data), "%s", error->message);
}

static gboolean
start (Sending *self, GError **error)
{
  const Input *input = self->source->input;
  g_autoptr (Launch) launch = launch_new ();

  self->outlet = self->device ? outlet_new_camera (self->device,
                                    input ? input->camera_path : NULL, error)
                              : outlet_new_obs (error);
  if (!self->outlet)
    return FALSE;
  launch_add (launch, "identity name=head ! ");
  outlet_add (self->outlet, input, FALSE,
      stage_is_on_white (self->branch.studio->stage), launch);
  if (!branch_make (&self->branch, launch, error))
    return FALSE;
  branch_start (&self->branch);

  /* OBS's address stays until it has been copied and dismissed. */
  notice_show (get_topic (self),
      self->device ? GTK_MESSAGE_INFO : GTK_MESSAGE_QUESTION, "%s",
      self->outlet->news);
  return TRUE;
}

static void
on_toggled (Sending *self)
{
  g_autoptr (GError) error = NULL;

  notice_clear (get_topic (self));
  if (!branch_is_wanted (&self->branch)) {
    branch_stop (&self->branch);
    g_clear_pointer (&self->outlet, outlet_free);
  } else if (!start (self, &error)) {
    give_up (self, error);
  }
}

void
sending_init (
    Sending *self, Studio *studio, const Source *source, const gchar *device)
{
  *self = (Sending){ { .watch = { on_trouble, .data = self } }, source,
    device };
  branch_init (&self->branch, studio,
      device ? "Send as a ca_mera" : "Send to O_BS",
      device ? "Appear as a camera in video calls"
             : "Send to OBS on this computer, with transparency",
      G_CALLBACK (on_toggled), self);
}
