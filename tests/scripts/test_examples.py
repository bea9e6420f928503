"""The examples."""

import subprocess
import sys
import time
from pathlib import Path

import tap
from tap import BUILD, ROOT, run

EXAMPLES = BUILD / "tests" / "examples"


def test_animate():
    said = run(EXAMPLES / "example-animate", "fakesink").stdout
    assert said == "Ended at gradient-angle=360 mix=0\n"


def test_frames():
    frames = run(sys.executable, ROOT / "tests" / "examples" / "frames.py").stdout.split("\n\n")
    assert frames[0].splitlines()[6] == ".##........##..................."
    assert frames[2].splitlines()[6] == ".................##........##..."


def test_menu():
    """The video is plain white, so neon is black and pencil is white."""
    def wait_for(is_shown):
        deadline = time.monotonic() + 120
        while not is_shown(frames.read_bytes()[-1:] if frames.exists() else b""):
            assert time.monotonic() < deadline and menu.poll() is None
            time.sleep(0.05)

    frames = Path("out.raw")
    with subprocess.Popen(
        [sys.executable, ROOT / "tests" / "examples" / "menu.py",
         "videotestsrc pattern=white is-live=true ! video/x-raw,width=32,height=32",
         f"video/x-raw,format=RGB ! filesink buffer-mode=unbuffered location={frames}"],
        stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True,
    ) as menu:
        print(4, file=menu.stdin, flush=True)
        wait_for(lambda byte: byte == b"\x00")
        print("noen\npencil", file=menu.stdin, flush=True)
        wait_for(lambda byte: byte >= b"\xfd")
        said, warned = menu.communicate(timeout=120)
    assert said.startswith(" 0 none\n 1 line-art\n") and menu.returncode == 0, said
    assert said.endswith("The style is neon.\n" * 2 + "The style is pencil.\n"), said
    assert warned.startswith('Cannot use the style "noen"'), warned


def test_music():
    def brightness(volume):
        """Of the last frame."""
        run(EXAMPLES / "example-music", f"audiotestsrc num-buffers=40 volume={volume}",
            "videotestsrc pattern=circular num-buffers=30 ! video/x-raw,width=64,height=64",
            "video/x-raw,format=GRAY8 ! filesink sync=true location=out.raw")
        return sum(Path("out.raw").read_bytes()[-64 * 64:])

    assert brightness(0) < brightness(0.05) < brightness(1)


tap.main(globals())
