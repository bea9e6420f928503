"""The tools on a real kernel, with vivid, v4l2loopback and libcamera. tests/vm/run runs this."""

import contextlib
import re
from pathlib import Path

import tap
from desktop import session
from login import mean_luma, pipewire, wait_for
from media import PORTRAIT, count_frames, first_frame, refusal, start, stylize
from tap import run
from tuner import Tuner

LINK = "/dev/v4l/by-path/platform-vivid.0-video-index0"
LOOPBACK = "/dev/video10"


@contextlib.contextmanager
def driver(*words):
    run("modprobe", *words)
    run("udevadm", "settle")
    try:
        yield
    finally:
        wait_for(lambda: run("rmmod", words[0], check=False).returncode == 0)


def two_cameras():
    return driver("vivid", "n_devs=2", "node_types=1,1", "num_inputs=1,1", "input_types=0,0")


def loopback(is_exclusive):
    return driver("v4l2loopback", "video_nr=10", f"exclusive_caps={int(is_exclusive)}")


def list_cameras():
    return re.findall(r"--camera \d+  (.*)  (.*)", stylize("--list").stdout)


def read_loopback():
    """Two frames, as another program reads them."""
    def read():
        Path("read").write_bytes(b"")
        run(*f"timeout 30 v4l2-ctl -d {LOOPBACK} --stream-mmap --stream-count=2 "
             "--stream-to=read".split(), check=False)
        return Path("read").read_bytes()

    return wait_for(read)


def test_each_camera_is_listed_once():
    with two_cameras():
        for desktop in (contextlib.nullcontext, pipewire):
            with desktop():
                if desktop is pipewire:
                    wait_for(lambda: run("pw-cli", "ls", "Node").stdout.count("v4l2_input") >= 2)
                paths = [path for _, path in list_cameras() if path]
                assert paths == ["/dev/video0", "/dev/video1"]


def test_a_camera_by_its_device_or_a_link():
    with two_cameras():
        for device in ("/dev/video1", LINK):
            stylize("none", device, "-o", "out.png")
            assert first_frame("out.png").size == (1280, 720), device
        stylize("none", LINK, "--duration", "1", "-o", "out.mkv")
        assert count_frames("out.mkv") > 0


def test_libcamera():
    name = next(name for name, path in list_cameras() if not path)
    said = stylize("none", "--camera", name).stdout
    assert "libcamerasrc" in said and count_frames("none.mp4") == 300


def test_a_loopback_device_outlives_its_readers():
    for is_exclusive in (True, False):
        with two_cameras(), loopback(is_exclusive), pipewire():
            with start("pencil", "--camera", "/dev/video0", "--virtual-camera") as process:
                news = next((line for line in process.stdout if "Other programs" in line), "")
                assert LOOPBACK in news, process.stderr.read()
                for _ in range(2):
                    frames = read_loopback()
                    assert len(frames) == 2 * 1280 * 720 * 2 and mean_luma(frames) > 150
                second = stylize(PORTRAIT, f"--virtual-camera={LOOPBACK}", check=False)
                assert second.returncode == 1 and "another program" in second.stderr, second
                stylize("--switch", "neonize gain=0")
                wait_for(lambda: set(read_loopback()[::2]) == {16})
                process.terminate()
                assert process.wait(60) == 0


def test_its_own_output_is_never_its_input():
    with two_cameras(), loopback(False):
        assert "both the input" in refusal(LOOPBACK, f"--virtual-camera={LOOPBACK}")
        assert "no loopback device is free" in refusal(LOOPBACK, "--virtual-camera")
        assert "not a loopback device" in refusal(PORTRAIT, "--virtual-camera=/dev/video0")


def test_the_tuners_button():
    for is_exclusive in (True, False):
        with two_cameras(), loopback(is_exclusive), pipewire(), session(), Tuner(LINK) as tuner:
            tuner.press("1")
            tuner.click("Send as a camera")
            wait_for(lambda: mean_luma(read_loopback()) > 120)
            tuner.press("4")
            wait_for(lambda: mean_luma(read_loopback()) < 90)


def test_the_readmes_line():
    line = re.search(r"gst-launch-1.0 v4l2src [^`\n]*", (tap.ROOT / "README.md").read_text())[0]
    with two_cameras(), session():
        run(*line.replace("v4l2src", "v4l2src num-buffers=5").split())


tap.main(globals())
