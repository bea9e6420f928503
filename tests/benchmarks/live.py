"""The share of a core that it takes to send a 720p MJPEG camera to a PipeWire camera.

Without arguments, it measures the command in every built-in style. For each style that is an
argument, it compares the command and the tuner with the gst-launch line that the command prints.
"""

import itertools
import os
import shlex
import statistics
import sys
import tempfile
import time
from pathlib import Path

from PIL import Image

from login import PIPEWIRE, daemon, pipewire, wait_for
from media import COMMAND, PORTRAIT, add_jpeg_camera, stylize, virtual_display
from tap import run
from tuner import TUNER

ROUNDS, WARM_UP, SECONDS = 3, 4, 8


def read_cpu_seconds(pid):
    fields = Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def measure(command):
    """The program's share of a core, and the frames a second that a reader gets from it."""
    reader = "gst-launch-1.0 pipewiresrc ! video/x-raw ! filesink sync=false location=read"
    with pipewire(), daemon(*command) as program:
        wait_for(lambda: "Video/Source" in run("pw-cli", "ls", "Node").stdout)
        with daemon(*reader.split()):
            time.sleep(WARM_UP)
            cpu, size = read_cpu_seconds(program.pid), os.path.getsize("read")
            time.sleep(SECONDS)
            return ((read_cpu_seconds(program.pid) - cpu) / SECONDS,
                    (os.path.getsize("read") - size) / (1280 * 720 * 2) / SECONDS)


def list_styles():
    lines = stylize("--list").stdout.splitlines()[1:]
    return [line.strip() for line in itertools.takewhile(lambda line: line[0] == " ", lines)]


def list_contenders(style):
    with pipewire():
        line = stylize("--dry-run", style, PIPEWIRE).stdout.splitlines()[-1]
    contenders = {"gst-launch-1.0": shlex.split(line), "gst-stylize": [COMMAND, style, PIPEWIRE]}
    for name, preview in (("tuner, no preview", "false"), ("tuner", "true")):
        folder = Path(f"{style}-{preview}").resolve()
        (folder / "gst-stylize").mkdir(parents=True)
        (folder / "gst-stylize" / "tuner.ini").write_text(
            f"[tuner]\nstyle={style}\npreview={preview}\n")
        contenders[name] = ["env", f"XDG_CONFIG_HOME={folder}", TUNER, PIPEWIRE]
    return contenders


def compare(contenders):
    """Each is also given as a multiple of the first."""
    rounds = [[measure(command) for command in contenders.values()] for _ in range(ROUNDS)]
    for index, name in enumerate(contenders):
        share = statistics.median(results[index][0] for results in rounds)
        ratio = statistics.median(results[index][0] / results[0][0] for results in rounds)
        rate = min(results[index][1] for results in rounds)
        print(f"{name:18} {share:4.0%} of a core  {ratio:.2f} times the first  "
              f"{rate:.0f} frames a second", flush=True)


with tempfile.TemporaryDirectory() as directory, virtual_display() as display:
    os.chdir(directory)
    os.environ.update(DISPLAY=display, NO_AT_BRIDGE="1", GSETTINGS_BACKEND="memory",
                      XDG_DATA_HOME=directory)
    add_jpeg_camera(Image.open(PORTRAIT).resize((1280, 1280)).crop((0, 0, 1280, 720)))
    for word in sys.argv[1:]:
        print(word)
        compare(list_contenders(word))
    if not sys.argv[1:]:
        compare({word: [COMMAND, word, PIPEWIRE] for word in list_styles()})
