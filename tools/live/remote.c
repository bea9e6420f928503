/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "live/remote.h"

#include "chain/error.h"

/* Every listener waits in the queue for the one name. */
#define NAME "org.gststylize.Remote"
#define PATH "/org/gststylize/Remote"
#define INTROSPECTION \
  "<node><interface name='" NAME "'><method name='Switch'>" \
  "<arg name='style' type='s'/></method></interface></node>"

static void
on_call (GDBusConnection *bus, const gchar *sender, const gchar *path,
    const gchar *interface, const gchar *method, GVariant *arguments,
    GDBusMethodInvocation *call, gpointer data)
{
  const Remote *remote = data;
  g_autoptr (GError) error = NULL;
  const gchar *style;

  g_variant_get (arguments, "(&s)", &style);
  if (remote->switch_style (style, remote->data, &error)) {
    g_dbus_method_invocation_return_value (call, NULL);
    return;
  }

  g_autofree gchar *cause = g_utf8_make_valid (error->message, -1);

  g_dbus_method_invocation_return_dbus_error (call, NAME ".Refused", cause);
}

static void
on_connected (GDBusConnection *bus, const gchar *name, gpointer remote)
{
  static const GDBusInterfaceVTable methods = { on_call };
  g_autoptr (GDBusNodeInfo) node = g_dbus_node_info_new_for_xml (
      INTROSPECTION, NULL);

  /* A recording must not end because the bus does. */
  g_dbus_connection_set_exit_on_close (bus, FALSE);
  g_dbus_connection_register_object (
      bus, PATH, node->interfaces[0], &methods, remote, NULL, NULL);
}

void
remote_listen (Remote *remote)
{
  remote->owner = g_bus_own_name (G_BUS_TYPE_SESSION, NAME,
      G_BUS_NAME_OWNER_FLAGS_NONE, on_connected, NULL, NULL, remote, NULL);
}

void
remote_stop (Remote *remote)
{
  g_clear_handle_id (&remote->owner, g_bus_unown_name);
}

static GVariant *
call (GDBusConnection *bus, const gchar *owner, const gchar *path,
    const gchar *interface, const gchar *method, const gchar *argument,
    GError **error)
{
  return g_dbus_connection_call_sync (bus, owner, path, interface, method,
      g_variant_new ("(s)", argument), NULL, G_DBUS_CALL_FLAGS_NO_AUTO_START,
      -1, NULL, error);
}

gboolean
remote_switch (const gchar *style, GError **error)
{
  if (!g_utf8_validate (style, -1, NULL))
    return fail (error, "the style is not valid UTF-8");

  g_autoptr (GError) refusal = NULL;
  g_autoptr (GDBusConnection) bus = g_bus_get_sync (
      G_BUS_TYPE_SESSION, NULL, &refusal);

  if (!bus)
    return fail (error, "--switch needs the session bus: %s", refusal->message);

  g_autoptr (GVariant) queue = call (bus, "org.freedesktop.DBus", "/",
      "org.freedesktop.DBus", "ListQueuedOwners", NAME, NULL);
  g_autofree const gchar **owners = NULL;

  if (!queue)
    return fail (error, "no command or tuner is showing live video");
  g_variant_get (queue, "(^a&s)", &owners);
  for (const gchar **owner = owners; *owner; owner++) {
    G_GNUC_UNUSED g_autoptr (GVariant) reply = call (
        bus, *owner, PATH, NAME, "Switch", style, refusal ? NULL : &refusal);
  }
  if (!refusal)
    return TRUE;
  g_dbus_error_strip_remote_error (refusal);
  return fail (error, "%s", refusal->message);
}
