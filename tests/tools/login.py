"""A login of the tests' own: a session bus and a real PipeWire. And readers of what is sent."""

import contextlib
import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path
from unittest import mock

from PIL import Image

import tap
from tap import run

OWN_NODE = "gst-stylize"
PIPEWIRE = "--virtual-camera=pipewire"


def wait_for(condition, what=None, ignored=()):
    deadline = time.monotonic() + 60
    while True:
        with contextlib.suppress(*ignored):
            if result := condition():
                return result
        assert time.monotonic() < deadline, f"waited in vain for {what() if what else condition}"
        time.sleep(0.1)


@contextlib.contextmanager
def daemon(*command):
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.kill()


@contextlib.contextmanager
def login():
    """Yields its runtime folder. Nothing in it can start a service or reach the system's bus."""
    with tempfile.TemporaryDirectory(dir="/tmp") as folder:
        Path(folder, "bus.conf").write_text(
            f"<busconfig><listen>unix:path={folder}/bus</listen><policy context='default'>"
            "<allow send_destination='*'/><allow receive_sender='*'/><allow own='*'/>"
            "</policy></busconfig>")
        with (mock.patch.dict(os.environ, XDG_RUNTIME_DIR=folder, XDG_STATE_HOME=folder,
                              DBUS_SESSION_BUS_ADDRESS=f"unix:path={folder}/bus",
                              DBUS_SYSTEM_BUS_ADDRESS=f"unix:path={folder}/none"),
              daemon("dbus-daemon", f"--config-file={folder}/bus.conf")):
            wait_for(Path(folder, "bus").exists)
            yield Path(folder)


def has_node(name):
    return f'node.name = "{name}"' in run("pw-cli", "ls", "Node", check=False).stdout


@contextlib.contextmanager
def pipewire():
    """A login with PipeWire. Yields the daemon."""
    if not shutil.which("wireplumber"):
        raise tap.Skip("PipeWire is not installed")
    with login() as folder, daemon("pipewire") as server:
        wait_for((folder / "pipewire-0").exists)
        with daemon("wireplumber"):
            wait_for(lambda: '"default"' in run("pw-cli", "ls", "Metadata").stdout)
            yield server


def require_no_real_camera():
    if list(Path("/dev").glob("video*")):
        raise tap.Skip("the tools would use this machine's own video devices")


def read_camera(n_frames=3, name=OWN_NODE):
    """The YUY2 of the frames, end to end."""
    wait_for(lambda: has_node(name))
    run("timeout", "-s", "KILL", 60, "gst-launch-1.0", "pipewiresrc", f"target-object={name}",
        f"num-buffers={n_frames}", *"! video/x-raw,format=YUY2 ! filesink location=read".split())
    return Path("read").read_bytes()


def read_obs(address):
    """A frame, as OBS reads it: with FFmpeg, and no option but the address."""
    wait_for(lambda: run(*"ffmpeg -nostdin -y -i".split(), address, "-frames:v", 1, "read.png",
                         check=False).returncode == 0)
    return Image.open("read.png").copy()


def mean_luma(yuy2):
    return sum(yuy2[::2]) / len(yuy2[::2])
