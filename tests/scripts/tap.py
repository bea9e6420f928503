"""Runs a module's test_* functions, each in an empty directory, and reports in TAP.

Names on the command line choose among them.
"""

import os
import socket
import subprocess
import sys
import tempfile
import traceback
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["BUILD_DIR"])
SAMPLE = ROOT / "data" / "sample.webm"


class Skip(Exception):
    pass


def run(*command, check=True, **options):
    done = subprocess.run(
        [str(word) for word in command], capture_output=True, text=True, timeout=900, **options
    )
    assert not check or done.returncode == 0, f"{command}\n{done.stdout}\n{done.stderr}"
    return done


def find_udp_port():
    with socket.socket(type=socket.SOCK_DGRAM) as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def require_element(name):
    if run("gst-inspect-1.0", name, check=False).returncode:
        raise Skip(f"there is no {name}")


def make_clip(name):
    """Two seconds of H.264 with sound."""
    run(
        "gst-launch-1.0", "filesrc", f"location={SAMPLE}",
        *"! decodebin ! identity eos-after=50 ! x264enc speed-preset=ultrafast ! queue".split(),
        *"! mp4mux name=m ! filesink".split(), f"location={name}",
        *"audiotestsrc num-buffers=86 ! avenc_aac ! m.".split(),
    )


def tag_rotation(source, angle, name):
    # FFmpeg 5 has only the second way.
    if run("ffmpeg", "-y", "-display_rotation", angle, "-i", source, "-c", "copy", name,
           check=False).returncode:
        run("ffmpeg", "-y", "-i", source, "-c", "copy", "-metadata:s:v", f"rotate={angle}", name)


def main(tests):
    tests = {name: test for name, test in tests.items()
             if name.startswith("test_") and name in (sys.argv[1:] or [name])}
    failed = False
    print(f"1..{len(tests)}")
    for number, (name, test) in enumerate(tests.items(), 1):
        with tempfile.TemporaryDirectory() as directory:
            os.chdir(directory)
            try:
                test()
                print(f"ok {number} {name}")
            except Skip as reason:
                print(f"ok {number} {name} # SKIP {reason}")
            except Exception:
                traceback.print_exc()
                print(f"not ok {number} {name}")
                failed = True
            os.chdir("/")
    sys.exit(failed)
