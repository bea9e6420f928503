"""stylize in the hands of others: gst-launch, playbin and GES. And its table in the manual."""

import functools
import hashlib
import os
import re
from pathlib import Path

import tap
from tap import ROOT, SAMPLE, run

PORTRAIT = ROOT / "data" / "astronaut.jpg"
PAGE = (ROOT / "docs" / "stylize.md").read_text()
CHAINS = dict(re.findall(r"^\| `([\w-]+)` \|[^|]*\| `([^`]+)` \|$", PAGE, flags=re.M))


def draw(elements, video_format="RGBA"):
    run("gst-launch-1.0", "filesrc", f"location={PORTRAIT}",
        *"! jpegdec ! imagefreeze num-buffers=3 ! videoconvert".split(),
        *f"! video/x-raw,format={video_format} ! {elements} ! filesink location=out.raw".split())
    frames = Path("out.raw").read_bytes()
    assert frames
    return frames


def check_row(style, chain):
    if "personmatte" in chain:
        tap.require_element("personmatte")
    assert draw(f"stylize style={style}") == draw(chain) != draw("identity")


def test_the_table_has_every_style():
    said = run("gst-launch-1.0", *"videotestsrc ! stylize style=x ! fakesink".split(), check=False,
               env={**os.environ, "XDG_DATA_HOME": Path.cwd()}).stderr
    assert re.search("The styles are (.*)", said)[1].split(", ") == ["none", *CHAINS]


def test_children_from_gst_launch():
    tuned = draw("stylize style=neon bloom0::sigma=9", "I420")
    assert tuned == draw(CHAINS["neon"] + " sigma=9", "I420") != draw(CHAINS["neon"], "I420")


def play(video_filter):
    run("gst-launch-1.0", "playbin", f"uri={SAMPLE.as_uri()}", f"video-filter={video_filter}",
        "video-sink=filesink location=out.raw", "audio-sink=fakesink")
    return hashlib.md5(Path("out.raw").read_bytes()).digest()


def test_playbin():
    assert play("stylize style=neon") == play(CHAINS["neon"]) != play("identity")


def render(*effects):
    words = [word for effect in effects for word in ("+effect", effect)]
    run("ges-launch-1.0", "+clip", SAMPLE, "duration=0.2", *words, "-t", "video",
        "--videosink", "filesink location=out.raw")
    return Path("out.raw").read_bytes()


def test_ges():
    assert render("stylize style=neon") == render(CHAINS["neon"]) != render()


tests = dict(globals())
for row in CHAINS.items():
    tests[f"test_row_of_{row[0]}"] = functools.partial(check_row, *row)
tap.main(tests)
