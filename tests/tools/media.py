"""Makes files and mock devices, and reads results with FFmpeg and Pillow, not GStreamer."""

import contextlib
import http.server
import io
import json
import os
import shlex
import signal
import subprocess
import tempfile
import threading
from pathlib import Path

from PIL import Image, ImageChops, ImageDraw, ImageStat

from tap import BUILD, ROOT, SAMPLE, Skip, run

COMMAND = BUILD / "tools" / "gst-stylize"
PORTRAIT = ROOT / "data" / "astronaut.jpg"
UNCHANGED = "bloom mix=0"
LIVE = "videotestsrc is-live=true"
TONE = "-f lavfi -i sine=d={}:r=48000".format
MOVIES = ("out.mp4", "out.mov", "out.mkv", "out.webm")

# The mean error of a lossy codec and two conversions of colour. A picture that is
# turned, or in the wrong range, is off by more than 8.
LOSSY = 5

for name in ("DISPLAY", "WAYLAND_DISPLAY"):
    os.environ.pop(name, None)
RUNTIME_FOLDER = tempfile.TemporaryDirectory(dir="/tmp")

# No test may reach this machine's own PipeWire or running tools.
os.environ.update(MOCK_DEVICES="devices.ini", DBUS_SESSION_BUS_ADDRESS="disabled:",
                  XDG_RUNTIME_DIR=RUNTIME_FOLDER.name)
for name in ("PIPEWIRE_RUNTIME_DIR", "PIPEWIRE_REMOTE", "PULSE_SERVER"):
    os.environ.pop(name, None)


def stylize(*arguments, **options):
    if not COMMAND.exists():
        raise Skip("built without the tools")
    return run(COMMAND, *arguments, **options)


def copy(source, output):
    """Through an effect that changes nothing. Returns the warnings."""
    done = stylize(UNCHANGED, source, "-o", output)
    assert "GStreamer-" not in done.stderr, done.stderr
    return done.stderr


@contextlib.contextmanager
def start(*arguments, on_hangup=signal.SIG_DFL, **options):
    """The command inherits `on_hangup`, even under nohup, and never outlives the block."""
    stylize("--version")
    with subprocess.Popen([COMMAND, *arguments], stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                          text=True, preexec_fn=lambda: signal.signal(signal.SIGHUP, on_hangup),
                          **options) as process:
        try:
            yield process
        finally:
            process.kill()


def refusal(*arguments, **options):
    """The one line with which the command fails."""
    done = stylize(*arguments, check=False, **options)
    assert done.returncode > 0 and len(done.stderr.splitlines()) == 1, done
    return done.stderr


def paste(said, env=os.environ):
    lines = [line for line in said.splitlines() if line.startswith(("export ", "gst-launch"))]
    run("sh", "-ec", "\n".join(lines), env={**env, "GST_PLUGIN_PATH_1_0": ""})


def ffmpeg(line):
    run("ffmpeg", "-nostdin", "-v", "error", "-y", *shlex.split(line))


def make_logo(name):
    logo = Image.new("RGBA", (160, 120))
    ImageDraw.Draw(logo).ellipse((50, 30, 110, 90), fill=(32, 192, 64))
    logo.save(name)


def make_video(name, options="", filters="null"):
    """A second of the sample, at 320x180."""
    ffmpeg(f'-t 1 -i "{SAMPLE}" -vf "scale=320:180,{filters}" {options} "./{name}"')


def join(name, *parts):
    Path(name).write_bytes(b"".join(Path(part).read_bytes() for part in parts))


def decode(name, options):
    return subprocess.check_output(
        ["ffmpeg", "-nostdin", "-v", "fatal", "-i", f"./{name}", *options.split(), "-"])


def probe(name, kind="v"):
    found = run("ffprobe", "-v", "error", "-count_frames", "-select_streams", kind,
                "-show_streams", "-of", "json", f"./{name}").stdout
    return json.loads(found)["streams"]


def count_frames(name):
    return int(probe(name)[0]["nb_read_frames"])


def read_times(name, kind="v"):
    found = run("ffprobe", "-v", "error", "-select_streams", kind, "-show_entries",
                "frame=best_effort_timestamp_time", "-of", "default=nw=1:nk=1", name).stdout
    return [float(time) for time in found.split()]


def first_frame(name):
    """As a player shows it."""
    if str(name).endswith((".png", ".jpg")):
        return Image.open(name).convert("RGBA")
    return Image.open(io.BytesIO(decode(name, "-frames:v 1 -pix_fmt rgba -c:v png -f image2pipe")))


def difference(a, b):
    """The mean, in levels, of the channel that differs most."""
    assert a.size == b.size, (a.size, b.size)
    return max(ImageStat.Stat(ImageChops.difference(a.convert("RGBA"), b.convert("RGBA"))).mean)


def saturation(picture):
    return ImageStat.Stat(picture.convert("RGB").convert("HSV")).mean[1]


def add_device(name, element, caps="video/x-raw", path="", driver="uvcvideo", bus="usb-1",
               is_pipewire=False):
    """Plugs in a camera. One of libcamera's has no path."""
    keys = (("api.v4l2.path", "api.v4l2.cap.driver", "api.v4l2.cap.bus_info") if is_pipewire
            else ("device.path", "v4l2.device.driver", "v4l2.device.bus_info"))
    facts = "".join(f"{key}={value}\n" for key, value in zip(keys, (path, driver, bus)) if path)
    with Path("devices.ini").open("a") as devices:
        devices.write(f"[{name}]\ncaps={caps}\nelement={element}\n{facts}")


def add_jpeg_camera(picture, name="Desk"):
    """An MJPEG camera that shows one picture, 30 times a second."""
    picture.convert("RGB").save("frame.jpg", quality=90)
    caps = f"image/jpeg,width={picture.width},height={picture.height},framerate=30/1"
    add_device(name, "mockcamera location=frame.jpg", caps)


def raw_mode(width, height, rate, format="YUY2"):
    return f"video/x-raw,format={format},width={width},height={height},framerate={rate}/1"


@contextlib.contextmanager
def serve(*command):
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield server
        finally:
            server.terminate()


@contextlib.contextmanager
def serve_folder():
    """Yields the HTTP address of the current folder."""
    handler = http.server.SimpleHTTPRequestHandler
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


@contextlib.contextmanager
def virtual_display():
    # A server resets when its last client leaves, and drops one that is just connecting.
    with serve(*"Xvfb -noreset -displayfd 1 -screen 0 1280x800x24 -nolisten tcp".split()) as server:
        yield f":{server.stdout.readline().strip()}"


def screenshot(display):
    ffmpeg(f"-f x11grab -draw_mouse 0 -i {display} -frames:v 1 screen.png")
    return first_frame("screen.png")
