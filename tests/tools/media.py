"""Makes files and mock devices, and reads results with FFmpeg and Pillow, not GStreamer."""

import contextlib
import io
import json
import os
import shlex
import signal
import subprocess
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
os.environ["MOCK_DEVICES"] = "devices.ini"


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


def add_device(name, element, caps="video/x-raw", path="", kind="Source", driver="uvcvideo"):
    with Path("devices.ini").open("a") as devices:
        devices.write(f"[{name}]\nclass=Video/{kind}\ncaps={caps}\nelement={element}\n"
                      f"path={path}\ndriver={driver}\n")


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
def virtual_display():
    # A server resets when its last client leaves, and drops one that is just connecting.
    with serve(*"Xvfb -noreset -displayfd 1 -screen 0 1280x800x24 -nolisten tcp".split()) as server:
        yield f":{server.stdout.readline().strip()}"


def screenshot(display):
    ffmpeg(f"-f x11grab -draw_mouse 0 -i {display} -frames:v 1 screen.png")
    return first_frame("screen.png")
