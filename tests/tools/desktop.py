"""A virtual desktop. Widgets are found by their accessible names, and worked by mouse and keys."""

import contextlib
import os
import signal
import subprocess
from pathlib import Path

from gi.repository import Gio, GLib

import login
from media import screenshot, serve, virtual_display
from tap import BUILD, run

BUS_CONFIG = "/usr/share/defaults/at-spi2/accessibility.conf"
REGISTRY = "/usr/libexec/at-spi2-registryd"
CHECKED, EXPANDED, FOCUSED, SENSITIVE, SHOWING, VISIBLE = (
    1 << bit for bit in (4, 10, 12, 24, 25, 30))


@contextlib.contextmanager
def session():
    with virtual_display() as display:
        os.environ.update(DISPLAY=display, GDK_BACKEND="x11", GTK_THEME="Adwaita", LC_ALL="C.UTF-8",
                          GSETTINGS_BACKEND="memory", GIO_USE_VFS="local")
        os.environ.pop("NO_AT_BRIDGE", None)
        with serve("dbus-daemon", f"--config-file={BUS_CONFIG}", "--print-address") as bus:
            os.environ["AT_SPI_BUS_ADDRESS"] = bus.stdout.readline().strip()
            Widget.bus = Gio.DBusConnection.new_for_address_sync(
                os.environ["AT_SPI_BUS_ADDRESS"],
                Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT
                | Gio.DBusConnectionFlags.MESSAGE_BUS_CONNECTION)
            with serve(REGISTRY) as registry:
                assert "running" in registry.stdout.readline()
                yield


def wait_for(condition, what=None):
    # A widget can go while it is being asked.
    return login.wait_for(condition, what, [GLib.Error])


def keys(*names):
    run("xdotool", "key", *names)


def enter(text):
    keys("ctrl+a")
    run("xdotool", "type", text)
    keys("Return")


class Widget:
    """Through D-Bus itself, as libatspi can deadlock while it fills its cache."""

    bus = None
    dialog_children = {}

    def __init__(self, owner, path):
        self.owner, self.path = owner, path

    def call(self, interface, method, types="", *arguments):
        prefix = "org.freedesktop.DBus" if interface == "Properties" else "org.a11y.atspi"
        return self.bus.call_sync(self.owner, self.path, f"{prefix}.{interface}", method,
                                  GLib.Variant(f"({types})", arguments), None, 0, 10000)[0]

    def name(self):
        return self.call("Properties", "Get", "ss", "org.a11y.atspi.Accessible", "Name")

    def role(self):
        """As newer versions of AT-SPI name it."""
        return self.call("Accessible", "GetRoleName").replace("push button", "button")

    def text(self):
        return self.call("Text", "GetText", "ii", 0, -1)

    def act(self):
        self.call("Action", "DoAction", "i", 0)

    def has_state(self, state):
        return self.call("Accessible", "GetState")[0] & state

    def children(self):
        """GTK 3 logs a critical if a dialog that has just closed is asked for its children.

        So each dialog is asked once, when it is first found and has not been answered yet.
        """
        key = self.owner, self.path
        if key in self.dialog_children:
            return self.dialog_children[key]
        found = [Widget(*address) for address in self.call("Accessible", "GetChildren")]
        if found and self.role() in ("alert", "dialog", "file chooser"):
            self.dialog_children[key] = found
        return found

    def descendants(self):
        for child in self.children():
            if child.has_state(VISIBLE):
                yield child
                if child.role() not in ("table", "combo box"):
                    yield from child.descendants()


class Program:
    def __init__(self, *command):
        home = {"HOME": str(Path.cwd()), "XDG_DATA_HOME": str(Path("data").resolve()),
                "XDG_CONFIG_HOME": str(Path("config").resolve())}
        self.env = {**os.environ, **home}
        self.process = subprocess.Popen(command, env=self.env)
        self.wanted_status = 0

    def __enter__(self):
        try:
            self.find("The picture")
        except BaseException:
            self.process.kill()
            raise
        return self

    def __exit__(self, kind, *rest):
        if kind:
            screenshot(os.environ["DISPLAY"]).save(BUILD / "tuner-failure.png")
        self.process.terminate()
        assert self.process.wait(60) == self.wanted_status

    def kill(self):
        self.wanted_status = -signal.SIGKILL
        self.process.kill()

    def roots(self):
        assert self.process.poll() is None, "the program has ended"
        desktop = Widget("org.a11y.atspi.Registry", "/org/a11y/atspi/accessible/root")
        return desktop.children()

    def widgets(self):
        for root in self.roots():
            yield from root.descendants()

    def look_up(self, name, role=None):
        return next((widget for widget in self.widgets()
                     if name in (None, widget.name()) and role in (None, widget.role())
                     and widget.has_state(SHOWING)), None)

    def find(self, name, role=None):
        return wait_for(lambda: self.look_up(name, role), lambda: f"{role} {name}")

    def box(self, name, role=None):
        left, top, width, height = self.find(name, role).call("Component", "GetExtents", "u", 0)
        return left, top, left + width, top + height

    def point_at(self, name, role=None, across=0.5):
        left, top, right, bottom = self.box(name, role)
        run("xdotool", "mousemove", round(left + across * (right - left)), (top + bottom) // 2)

    def click(self, name, role=None, across=0.5):
        self.point_at(name, role, across)
        run("xdotool", "click", 1)

    def turn_wheel(self, notches):
        run("xdotool", "click", "--repeat", abs(notches), "--delay", 20, 5 if notches > 0 else 4)

    def choose_file(self, path, verb="Open"):
        chooser = self.find(None, "file chooser")
        self.point_at(None, "file chooser")
        if verb == "Open":
            self.find("File Chooser Widget").act()  # shows the field, as Ctrl-L does

        # Typing would race with the field's own completion.
        field = wait_for(lambda: next((widget for widget in chooser.descendants()
                                       if widget.role() == "text" and widget.has_state(FOCUSED)),
                                      None))
        field.call("EditableText", "SetTextContents", "s", str(Path(path).resolve()))
        button = next(widget for widget in chooser.descendants() if widget.name() == verb)
        wait_for(lambda: button.has_state(SENSITIVE))
        button.act()

        # GTK 3 logs a critical if a popover in the closing dialog is asked for its state.
        wait_for(lambda: all(window.path != chooser.path
                             for root in self.roots() for window in root.children()))

    def texts(self):
        return wait_for(lambda: "\n".join(widget.name() for widget in self.widgets()
                                          if widget.role() in ("label", "radio button")))

    def picture(self, name):
        return screenshot(os.environ["DISPLAY"]).crop(self.box(name))
