"""The command's virtual camera, OBS and --switch, with a real PipeWire and session bus."""

import contextlib
import os
import socket
import stat
from pathlib import Path

from PIL import Image, ImageStat

import tap
from login import (OWN_NODE, PIPEWIRE, has_node, login, mean_luma, pipewire, read_camera, read_obs,
                   require_no_real_camera, wait_for)
from media import (LIVE, LOSSY, PORTRAIT, add_device, add_jpeg_camera, count_frames, decode,
                   difference, make_video, probe, raw_mode, refusal, serve_folder, start, stylize)
from tap import SAMPLE, run


@contextlib.contextmanager
def send(*words):
    """Yields the command and OBS's address, if there is one. It must end well."""
    with start(*words) as process:
        ready = "unix:" if "--obs" in words else "Programs that"
        line = next((line for line in process.stdout if line.startswith(ready)), None)
        assert line, process.stderr.read()
        yield process, line.strip()
        process.terminate()
        assert process.wait(60) == 0 and not process.stderr.read()


def test_a_pipewire_camera_outlives_its_readers():
    add_jpeg_camera(Image.new("RGB", (320, 240), "white"))
    with pipewire(), send("none", PIPEWIRE):
        for _ in range(3):
            frames = read_camera(40)
            # JPEG's white is 255, and a webcam's 235.
            assert len(frames) == 40 * 320 * 240 * 2 and set(frames[::2]) == {235}
        for reader in ("video/x-raw,format=RGB", "video/x-raw ! identity sleep-time=9000000"):
            run(*f"timeout -s KILL 2 gst-launch-1.0 pipewiresrc target-object={OWN_NODE} ! {reader}"
                " ! fakesink".split(), check=False)
        assert len(read_camera()) == 3 * 320 * 240 * 2


def test_a_virtual_cameras_colours():
    """Limited range and BT.601, though BT.709 is GStreamer's choice at this size."""
    add_jpeg_camera(Image.new("RGB", (1280, 720), (255, 128, 0)))
    for source in ([], ["frame.jpg"]):
        with pipewire(), send("none", PIPEWIRE, *source):
            pair = read_camera(1)[:4]
        # JPEG rounds once, the range or the matrix again, and its 8-bit factors a third time.
        assert all(abs(got - wanted) <= 1.5 for got, wanted in zip(pair, (146, 53, 146, 192.9)))


def test_a_pipewire_camera_as_the_input():
    add_device("Desk", LIVE, raw_mode(320, 240, 30))
    with pipewire(), send("none", PIPEWIRE):
        wait_for(lambda: has_node(OWN_NODE))
        assert stylize("--list").stdout.count("Stylize") == 1
        assert "Camera: Desk" in stylize("-n").stdout
        stylize("--camera", "stylize", "--duration", "2", "-o", "out.mp4")
        assert 1.9 < float(probe("out.mp4")[0]["duration"]) < 2.1 and count_frames("out.mp4") > 20

        require_no_real_camera()
        os.remove("devices.ini")
        assert "No camera" in stylize("-n", "--virtual-camera").stdout


def test_no_way_to_send():
    assert "not a video device" in refusal("--virtual-camera=/dev/null", SAMPLE)
    assert "a picture cannot be written" in refusal("--obs", SAMPLE, "-o", "out.png")
    require_no_real_camera()
    said = refusal("--virtual-camera", "neon", SAMPLE)
    assert "v4l2loopback-dkms" in said and "sudo modprobe v4l2loopback" in said


def test_the_end_of_pipewire_is_told():
    add_device("Desk", LIVE, raw_mode(320, 240, 30))
    with pipewire() as server, start(PIPEWIRE, "-o", "out.mp4") as process:
        read_camera(30)
        server.kill()
        assert process.wait(60) == 1 and "PipeWire has stopped" in process.stderr.read()
    assert count_frames("out.mp4") >= 30


def test_obs_gets_transparency_whoever_restarts():
    effect = "olkline transparent=true"
    stylize(effect, PORTRAIT, "-o", "wanted.png")
    with login():
        with start(effect, PORTRAIT, "--obs") as process:
            address = next(line for line in process.stdout if line.startswith("unix:")).strip()
            path = Path(address[len("unix:"):])
            assert stat.S_IMODE(path.parent.stat().st_mode) == 0o700
            assert "already sending" in refusal(PORTRAIT, "--obs")

            # One reader that never reads holds up no other.
            with socket.socket(socket.AF_UNIX) as idle:
                idle.connect(str(path))
                for _ in range(3):
                    assert difference(read_obs(address), Image.open("wanted.png")) < 1

        # The first was killed, and has left its socket.
        path.parent.chmod(0o755)
        with send("none", PORTRAIT, "--obs") as (_, again):
            assert again == address and stat.S_IMODE(path.parent.stat().st_mode) == 0o700
            assert difference(read_obs(address), Image.open(PORTRAIT)) < 1
        assert not path.exists()


def test_switch():
    tap.require_element("personmatte")
    add_jpeg_camera(Image.open(PORTRAIT).resize((320, 320)))

    def corner():
        return read_obs(address).getpixel((315, 5))

    assert "session bus" in refusal("--switch", "neon")
    with pipewire():
        assert "no command or tuner" in refusal("--switch", "neon")
        with send("pencil", PIPEWIRE, "--obs", "-o", "out.mp4") as (_, address):
            wait_for(lambda: mean_luma(read_camera()) > 180)
            stylize("--switch", "sticker")
            wait_for(lambda: corner()[3] == 0)
            wait_for(lambda: read_camera(1)[2 * (5 * 320 + 315)] == 16)
            for style, cause in (("nothing", "no such style"), ("neon gain=999", "range"),
                                 ("neon ! videobalance", "only the effects"),
                                 ("olkline paper-location=none.png", "none.png")):
                assert cause in refusal("--switch", style)
            assert corner()[3] == 0
            stylize("--switch", "neonize", "gain=0")
            wait_for(lambda: read_obs(address).getextrema() == ((0, 0), (0, 0), (0, 0), (255, 255)))
            stylize("--switch", "none")
            wait_for(lambda: difference(read_obs(address), Image.open("frame.jpg")) < LOSSY)
            read_camera(90)

    # The format has changed twice meanwhile. No frame is missing, and the range is as it was.
    video = probe("out.mp4")[0]
    assert count_frames("out.mp4") == round(30 * float(video["duration"]))
    last = decode("out.mp4", "-pix_fmt rgb24 -f rawvideo")[-320 * 320 * 3:]
    assert difference(Image.frombytes("RGB", (320, 320), last), Image.open("frame.jpg")) < LOSSY


def test_a_switch_keeps_a_recordings_range():
    add_jpeg_camera(Image.new("RGB", (320, 240), "white"))
    with login(), send("none", "--obs", "-o", "out.mp4") as (_, address):
        read_obs(address)
        stylize("--switch", "sobeledge transparent=true background-color=0xffffff")
        wait_for(lambda: read_obs(address).getpixel((9, 9))[3] == 0)
    # From 8 bits of RGBA, videoconvert's white may be a step short.
    assert min(decode("out.mp4", "-vsync 0 -vf scale=2:2 -pix_fmt gray -f rawvideo")) >= 253


def test_switch_reaches_every_listener():
    with pipewire(), send("none", PORTRAIT, PIPEWIRE), send("none", PORTRAIT, "--obs") as (_, obs):
        read_obs(obs)
        stylize("--switch", "pencil")
        wait_for(lambda: mean_luma(read_camera()) > 180)
        wait_for(lambda: ImageStat.Stat(read_obs(obs)).mean[0] > 190)


def test_what_cannot_switch_says_so():
    with login(), send("bloom ! videobalance", PORTRAIT, "--obs") as (_, address):
        read_obs(address)
        assert "another plugin's element" in refusal("--switch", "neon")


def test_a_stream_buffers_and_plays_on():
    make_video("clip.webm")
    with login(), serve_folder() as address:
        done = stylize(f"{address}/clip.webm", "--obs", "-o", "out.mp4",
                       env={**os.environ, "GST_DEBUG": "stylizetools:5", "no_proxy": "127.0.0.1",
                            "GST_DEBUG_DUMP_DOT_DIR": "."})
    assert "buffering message" in done.stderr and count_frames("out.mp4") == 25
    assert list(Path().glob("*.started.dot"))


tap.main(globals())
