"""How the command finds and opens cameras, on mocks. test_drivers.py has real drivers."""

import os
import re
from pathlib import Path

from PIL import Image

import tap
from media import (LIVE, PORTRAIT, UNCHANGED, add_device, count_frames, ffmpeg, first_frame,
                   make_video, probe, raw_mode, read_times, refusal, stylize)
from tap import SAMPLE

UNTIMED = "fakesrc sizetype=fixed sizemax=38400 filltype=zero format=time"


def test_order_of_the_list():
    mode = raw_mode(640, 480, 30)
    add_device("Loopback", LIVE, mode, "/dev/video0", "v4l2 loopback", "platform:0")
    add_device("Infrared", LIVE, raw_mode(340, 340, 30, "GRAY8"), "/dev/video1")
    add_device("Front (V4L2)", LIVE, mode, "/dev/video2", is_pipewire=True)
    add_device("Front", LIVE, mode, "/dev/video2")
    add_device("Receiver", LIVE, mode, "/dev/video3", "unicam", "platform:1")
    add_device("Sensor", LIVE, mode)
    add_device("Side", LIVE, mode, "/dev/video10")
    add_device("Side (V4L2)", LIVE, mode, "/dev/video10", is_pipewire=True)
    assert re.findall(r"--camera \d  (.*)  ", stylize("--list").stdout) == [
        "Front", "Side", "Sensor", "Receiver", "Infrared", "Loopback"]
    assert "No such file" in refusal("/dev/v4l/by-id/none", env={**os.environ, "LC_ALL": "C"})


def test_camera_modes():
    jpeg = "image/jpeg,width={},height={},framerate=30/1".format
    unrated = "video/x-raw,format=NV12,width={},height={}".format
    for modes, wanted in (
        ([raw_mode(1920, 1080, 5), raw_mode(1280, 720, 10), raw_mode(640, 480, 30),
          jpeg(1920, 1080), jpeg(1280, 720)], jpeg(1280, 720) + " ! jpegdec"),
        ([jpeg(1280, 720), raw_mode(1280, 720, 60), raw_mode(1280, 720, 30)],
         raw_mode(1280, 720, 30)),
        ([raw_mode(1280, 720, 10), raw_mode(640, 480, 30)], raw_mode(640, 480, 30)),
        (["video/x-raw,format=NV12,width=[32,4096],height=[32,4096],framerate=[1/1,90/1]"],
         raw_mode(1280, 720, 30, "NV12")),
        # As libcamera lists them, with no rate.
        ([unrated(640, 480), unrated(1280, 720)], unrated(1280, 720)),
        # As v4l2src does from GStreamer 1.26.
        (["video/x-raw(memory:DMABuf),format=DMA_DRM,width=1280,height=720,framerate=30/1",
          raw_mode(640, 480, 30)], raw_mode(640, 480, 30)),
    ):
        Path("devices.ini").unlink(missing_ok=True)
        add_device("Desk", "fakesrc", ";".join(modes))
        assert f"! {wanted} !" in stylize("--dry-run").stdout


def test_choice_of_camera():
    Image.open(PORTRAIT).resize((320, 240)).save("frame.jpg")
    add_device("Infrared", LIVE, raw_mode(340, 340, 30, "GRAY8"), "/dev/video2")
    add_device("Built in", LIVE, raw_mode(160, 120, 30), "/dev/video0")
    add_device("Desk", "multifilesrc location=frame.jpg",
               "image/jpeg,width=320,height=240,framerate=30/1", "/dev/video4")
    for words, width in (([], 160), (["-c", "2"], 320), (["--camera=desk"], 320),
                         (["/dev/video2"], 340)):
        stylize(*words, "-o", "out.png")
        assert first_frame("out.png").width == width, words
    assert "num-buffers" not in stylize("--camera", "desk").stdout, "libcamerasrc has none"
    assert count_frames("olkline.mp4") == 300


def test_a_spoilt_camera_frame_is_passed_over():
    ffmpeg(f'-t 1 -i "{SAMPLE}" -start_number 0 %d.jpg')
    Path("10.jpg").write_bytes(b"\xff\xd8\xff\xc0" + bytes(50) + b"\xff\xd9")
    add_device("Desk", "multifilesrc location=%d.jpg",
               "image/jpeg,width=640,height=360,framerate=30/1")
    stylize("-o", "out.mp4")
    assert count_frames("out.mp4") == 24


def test_frames_without_times():
    add_device("Desk", UNTIMED, raw_mode(160, 120, 30))
    stylize()
    assert abs(float(probe("olkline.mp4")[0]["duration"]) - 300 / 30) < 0.01

    # This one is live, and sends a frame every 100 ms at the most.
    add_device("Dim", f"{UNTIMED} is-live=true num-buffers=11", raw_mode(160, 120, 30))
    stylize("-c", "dim", "bloom ! identity sleep-time=100000", "-o", "out.mkv")
    assert read_times("out.mkv")[-1] >= 0.9


def test_a_decoder_that_prefers_dma_buffers():
    make_video("in.avi", "-c:v mjpeg")
    stylize(UNCHANGED, "in.avi", "-o", "out.png",
            env={**os.environ, "GST_PLUGIN_FEATURE_RANK": "mockdecoder:MAX"})
    assert first_frame("out.png").getpixel((9, 9)) == (255, 255, 255, 255)


tap.main(globals())
