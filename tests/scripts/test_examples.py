"""The examples."""

import sys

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


tap.main(globals())
