"""A virtual desktop. Widgets are found by their accessible names, and worked by mouse and keys."""

import contextlib
import os
import subprocess
import time
from pathlib import Path

import gi

from media import screenshot, virtual_display
from tap import run

gi.require_version("Atspi", "2.0")
from gi.repository import Atspi, GLib  # noqa: E402

BUS_CONFIG = "/usr/share/defaults/at-spi2/accessibility.conf"


@contextlib.contextmanager
def session():
    with virtual_display() as display:
        os.environ.update(DISPLAY=display, GDK_BACKEND="x11", GTK_THEME="Adwaita", LC_ALL="C.UTF-8",
                          GSETTINGS_BACKEND="memory", GIO_USE_VFS="local",
                          DBUS_SESSION_BUS_ADDRESS="disabled:")
        os.environ.pop("NO_AT_BRIDGE", None)
        with subprocess.Popen(
            ["dbus-daemon", f"--config-file={BUS_CONFIG}", "--nofork", "--print-address"],
            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True,
        ) as bus:
            os.environ["AT_SPI_BUS_ADDRESS"] = bus.stdout.readline().strip()
            try:
                yield
            finally:
                bus.terminate()


def wait_for(condition, what=None):
    deadline = time.monotonic() + 60
    while True:
        # A widget can go while it is being asked.
        with contextlib.suppress(GLib.Error):
            if result := condition():
                return result
        assert time.monotonic() < deadline, f"waited in vain for {what() if what else condition}"
        time.sleep(0.1)


def keys(*names):
    run("xdotool", "key", *names)


def enter(text):
    keys("ctrl+a")
    run("xdotool", "type", text)
    keys("Return")


def list_widgets(parent):
    for index in range(parent.get_child_count()):
        child = parent.get_child_at_index(index)
        if child and child.get_state_set().contains(Atspi.StateType.VISIBLE):
            yield child
            if child.get_role_name() not in ("table", "combo box"):
                yield from list_widgets(child)


class Program:
    def __init__(self, *command):
        home = {"HOME": str(Path.cwd()), "XDG_DATA_HOME": str(Path("data").resolve()),
                "XDG_CONFIG_HOME": str(Path("config").resolve())}
        self.env = {**os.environ, **home}
        self.process = subprocess.Popen(command, env=self.env)

    def __enter__(self):
        self.find("The picture")
        return self

    def __exit__(self, kind, *rest):
        if kind:
            screenshot(os.environ["DISPLAY"]).save(Path(os.environ["BUILD_DIR"]) / "failure.png")
        self.process.terminate()
        assert self.process.wait(60) == 0

    def widgets(self):
        assert self.process.poll() is None, "the program has ended"
        while GLib.MainContext.default().iteration(False):
            pass
        for application in Atspi.get_desktop(0):
            if application and application.get_process_id() == self.process.pid:
                application.set_cache_mask(Atspi.Cache.NONE)
                yield from list_widgets(application)

    def look_up(self, name, role=None):
        return next((widget for widget in self.widgets()
                     if name in (None, widget.get_name()) and role in (None, widget.get_role_name())
                     and widget.get_state_set().contains(Atspi.StateType.SHOWING)), None)

    def find(self, name, role=None):
        return wait_for(lambda: self.look_up(name, role), lambda: f"{role} {name}")

    def box(self, name, role=None):
        place = self.find(name, role).get_extents(Atspi.CoordType.SCREEN)
        return place.x, place.y, place.x + place.width, place.y + place.height

    def point_at(self, name, role=None, across=0.5):
        left, top, right, bottom = self.box(name, role)
        run("xdotool", "mousemove", round(left + across * (right - left)), (top + bottom) // 2)

    def click(self, name, role=None, across=0.5):
        self.point_at(name, role, across)
        run("xdotool", "click", 1)

    def turn_wheel(self, notches):
        run("xdotool", "click", "--repeat", abs(notches), "--delay", 20, 5 if notches > 0 else 4)

    def choose_file(self, path):
        self.point_at(None, "file chooser")
        keys("ctrl+l")
        enter(Path(path).resolve())
        wait_for(lambda: not self.look_up(None, "file chooser"))

    def texts(self):
        return "\n".join(widget.get_name() for widget in self.widgets()
                         if widget.get_role_name() == "label")

    def picture(self, name):
        return screenshot(os.environ["DISPLAY"]).crop(self.box(name))
