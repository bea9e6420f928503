"""The examples, and the tuner in a virtual display."""

import os
import subprocess
import sys
import time

import tap
from tap import BUILD, ROOT, SAMPLE, run

EXAMPLES = BUILD / "tests" / "examples"


def test_animate():
    said = run(EXAMPLES / "example-animate", "fakesink").stdout
    assert said == "Ended at gradient-angle=360 mix=0\n"


def test_frames():
    frames = run(sys.executable, ROOT / "tests" / "examples" / "frames.py").stdout.split("\n\n")
    assert frames[0].splitlines()[6] == ".##........##..................."
    assert frames[2].splitlines()[6] == ".................##........##..."


def wait_for_line(display, wanted):
    """Presses the copy button until the clipboard has `wanted`."""
    for _ in range(100):
        run("xdotool", "key", "alt+c", env=display)
        time.sleep(0.3)
        line = run("xclip", "-o", "-selection", "clipboard", env=display, check=False).stdout
        if wanted in line:
            return line
    raise AssertionError(f"no {wanted!r} in {line!r}")


def scroll_at(display, x, y):
    run("xdotool", "mousemove", x, y, "sleep", 0.3, "click", 5, env=display)


def test_tuner():
    if not (EXAMPLES / "stylize-tuner").exists():
        raise tap.Skip("built without GTK")

    # A server resets when its last client leaves, and drops one that is just connecting.
    with subprocess.Popen(
        ["Xvfb", "-noreset", "-displayfd", "1", "-screen", "0", "1100x640x24", "-nolisten", "tcp"],
        stdout=subprocess.PIPE, text=True,
    ) as server:
        display = {**os.environ, "DISPLAY": f":{server.stdout.readline().strip()}",
                   "GDK_BACKEND": "x11", "GTK_THEME": "Adwaita", "NO_AT_BRIDGE": "1",
                   "G_DEBUG": "fatal-criticals"}
        tuner = subprocess.Popen([EXAMPLES / "stylize-tuner", SAMPLE], env=display)
        try:
            wait_for_line(display, "! olkline !")
            scroll_at(display, 1000, 22)
            wait_for_line(display, "! neonize !")
            scroll_at(display, 1000, 72)
            wait_for_line(display, "! neonize look=classic !")
            scroll_at(display, 950, 106)
            line = wait_for_line(display, "! neonize look=classic mix=0.")
        finally:
            tuner.terminate()
            tuner.wait()
            server.terminate()
    run("sh", "-c", line.replace("autovideosink", "fakesink"))


tap.main(globals())
