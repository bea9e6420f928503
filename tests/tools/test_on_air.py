"""The tuner's outputs, with a real PipeWire and session bus."""

import fcntl
import os
import re
import subprocess
import time
from array import array
from pathlib import Path
from unittest import mock

from PIL import Image

import tap
from desktop import CHECKED, keys, session, wait_for
from login import (OWN_NODE, PIPEWIRE, daemon, has_node, login, mean_luma, pipewire, read_camera,
                   read_obs, require_no_real_camera)
from media import (LIVE, PORTRAIT, add_device, add_jpeg_camera, count_frames, decode, first_frame,
                   make_video, probe, raw_mode, read_times, refusal, start, stylize)
from tap import SAMPLE, run
from tuner import Tuner


def find_longest_gap(numbers):
    return max(later - earlier for earlier, later in zip(numbers, numbers[1:]))


def block_main_loop(tuner, seconds):
    """A save waits for other tuners' saves, and this poses as one."""
    Path("data/gstreamer-1.0").mkdir(parents=True)
    lock = os.open("data/gstreamer-1.0", os.O_RDONLY)
    fcntl.flock(lock, fcntl.LOCK_EX)
    tuner.save_preset("blocked")
    waiting = f"-> FLOCK .* {tuner.process.pid} "
    wait_for(lambda: re.search(waiting, Path("/proc/locks").read_text()))
    time.sleep(seconds)
    os.close(lock)
    tuner.await_text("Saved.")


def test_no_output_waits_for_the_main_loop():
    tap.require_element("personmatte")
    add_jpeg_camera(Image.open(PORTRAIT).resize((320, 240)))
    with pipewire(), Tuner(PIPEWIRE) as tuner, open("reader.log", "w") as log:
        read_camera()
        with subprocess.Popen(f"gst-launch-1.0 -v pipewiresrc target-object={OWN_NODE} ! "
                              "video/x-raw ! fakesink silent=false sync=false".split(),
                              stdout=log) as reader:
            try:
                name = tuner.record(1)
                block_main_loop(tuner, 2)
                for number in "4862":
                    tuner.press("Escape", number)
                    time.sleep(0.7)
                time.sleep(2)
                tuner.click("Record")
                tuner.await_text("Wrote")
            finally:
                reader.terminate()

    # The camera's frames are 1/30 s apart, so one that is lost makes a gap of 2/30.
    times = read_times(name)
    assert times[-1] > 7 and find_longest_gap(times) < 1.5 / 30, find_longest_gap(times)
    # The reader is another process, which a busy machine may hold up for a few frames.
    n_read = Path("reader.log").read_text().count("last-message = chain")
    assert n_read > len(times) - 15, (n_read, len(times))


def test_a_clip_loops_while_the_main_loop_is_blocked():
    make_video("second.mp4")
    with Tuner("second.mp4") as tuner:
        name = tuner.record(1)
        block_main_loop(tuner, 3)
    times = read_times(name)
    assert times[-1] > 4 and find_longest_gap(times) < 1


def test_the_buttons_send():
    require_no_real_camera()
    with login(), Tuner(SAMPLE) as tuner:
        tuner.click("Send as a camera")
        tuner.await_text("modprobe v4l2loopback")
        assert not tuner.find("Send as a camera").has_state(CHECKED)

    with pipewire() as server, Tuner(SAMPLE) as tuner:
        tuner.await_brightness(180, 250)
        for _ in range(2):
            tuner.click("Send as a camera")
            tuner.click("Send to OBS")
            frames = read_camera()
            assert len(frames) == 3 * 640 * 360 * 2 and mean_luma(frames) > 170
            tuner.await_text("unix:")
            address = re.search("unix:.*", tuner.texts())[0]
            assert read_obs(address).size == (640, 360)

            tuner.click("Camera…")
            tuner.find("The sample clip")
            assert not tuner.look_up("Stylize", "menu item"), "its own output is no input"
            keys("Escape")
            tuner.click("Send as a camera")
            tuner.click("Send to OBS")
            wait_for(lambda: not has_node(OWN_NODE) and not Path(address[5:]).exists())

        # One output's failure leaves the other alone.
        tuner.click("Send as a camera")
        tuner.click("Send to OBS")
        read_camera()
        server.kill()
        tuner.await_text("PipeWire has stopped")
        assert read_obs(address).size == (640, 360)


def test_before_stays_off_the_air():
    with pipewire(), Tuner(PORTRAIT, PIPEWIRE) as tuner:
        tuner.press("4")
        wait_for(lambda: mean_luma(read_camera()) < 70)
        run("xdotool", "keydown", "b")
        try:
            tuner.await_brightness(100, 170)
            assert mean_luma(read_camera(15)) < 70
        finally:
            run("xdotool", "keyup", "b")


def test_switch():
    tap.require_element("personmatte")
    with login(), Tuner(PORTRAIT, "--obs") as tuner:
        tuner.await_text("unix:")
        address = re.search("unix:.*", tuner.texts())[0]
        stylize("--switch", "sticker")
        tuner.await_line("style=sticker")
        wait_for(lambda: read_obs(address).getchannel("A").getextrema() == (0, 255))
        for gain in (1, 0):
            stylize("--switch", f"neonize gain={gain}")
        tuner.await_brightness(0, 1)
        assert "gain=1" not in tuner.texts() and "no such style" in refusal("--switch", "nothing")


def test_a_pipewire_camera_plays_while_cameras_are_listed():
    with pipewire(), start("none", PORTRAIT, PIPEWIRE):
        wait_for(lambda: has_node(OWN_NODE))
        with Tuner("--camera", "stylize") as tuner:
            tuner.await_line("pipewiresrc")
            for _ in range(3):
                tuner.click("Camera…")
                tuner.find("Stylize", "menu item")
                keys("Escape")
            tuner.press("4")
            tuner.await_brightness(10, 120)
            tuner.click("Camera…")
            tuner.click("Stylize", "menu item")
            assert count_frames(tuner.record(1)) >= 25


def test_a_pipewire_camera_closes_while_frames_come():
    # At this rate, about one closing in 100 would meet a frame.
    add_device("Desk", f"{LIVE} pattern=white", raw_mode(64, 48, 2000))
    with pipewire(), start("none", PIPEWIRE):
        wait_for(lambda: has_node(OWN_NODE))
        with Tuner("--camera", "stylize") as tuner:
            tuner.press("0")
            for _ in range(80):
                tuner.click("Camera…")
                tuner.click("Stylize", "menu item")
                time.sleep(0.05)
            tuner.await_brightness(250, 255)


def test_a_webm_recording_has_the_right_range():
    add_jpeg_camera(Image.new("RGB", (320, 240), (32, 32, 32)))
    os.mkdir("plugins")
    installed = run("pkg-config", "--variable=pluginsdir", "gstreamer-1.0").stdout.strip()
    for name in "app coreelements jpeg matroska videoconvertscale videofilter vpx".split():
        os.symlink(f"{installed}/libgst{name}.so", f"plugins/libgst{name}.so")
    with (mock.patch.dict(os.environ, GST_PLUGIN_SYSTEM_PATH_1_0="plugins",
                          GST_REGISTRY_1_0="registry"), Tuner() as tuner):
        tuner.press("0")
        tuner.await_brightness(30, 34)
        time.sleep(1)
        name = tuner.record(1)
    # Taken for limited range, the camera's 32 would show as 19.
    assert name.endswith(".webm") and abs(first_frame(name).getpixel((9, 9))[1] - 32) < 3


def test_frames_without_times():
    add_device("Untimed", "fakesrc is-live=true sizetype=fixed sizemax=38400 filltype=zero "
               "format=time", raw_mode(160, 120, 30))
    with Tuner() as tuner:
        tuner.await_brightness(180, 255)
        assert "fakesrc" in tuner.line()
        tuner.press("4")
        tuner.await_brightness(0, 5)


def find_loudness(name):
    """The peak that a sine of this power has."""
    samples = array("h", decode(name, "-vn -ac 1 -f s16le"))
    return (2 * sum(sample * sample for sample in samples) / len(samples)) ** 0.5 / 32768


def test_sound_from_pipewire():
    add_device("Desk", LIVE, raw_mode(320, 240, 30))
    microphone = ("{ factory.name=support.null-audio-sink node.name=mic node.description=Headset "
                  "media.class=Audio/Source/Virtual audio.position=[MONO] object.linger=true }")
    with pipewire() as server, daemon("pipewire-pulse") as pulse:
        run("pw-cli", "create-node", "adapter", microphone)
        wait_for(lambda: has_node("mic") and Path(os.environ["XDG_RUNTIME_DIR"], "pulse").exists())
        with Tuner() as tuner:
            tuner.await_brightness(150, 255)
            name = tuner.record(3)
            assert "The sound is from Headset" in tuner.texts()
            tuner.click("Record")
            tuner.await_text("Wrote")

            cut_off = tuner.record(1)
            pulse.kill()
            server.kill()
            tuner.await_text("The sound has stopped")
            time.sleep(3)
    assert read_times(cut_off)[-1] > 3.5 and probe(cut_off, "a")
    video, sound = probe(name)[0], probe(name, "a")[0]
    ends = [float(track["start_time"]) + float(track["duration"]) for track in (video, sound)]
    assert float(video["start_time"]) < 1 and abs(ends[0] - ends[1]) < 0.5, (video, sound)


def test_the_microphone_is_a_choice_and_may_fail():
    def record(seconds):
        name = tuner.record(seconds)
        said = tuner.texts()
        tuner.click("Record")
        tuner.await_text("Wrote")
        return name, said

    with Tuner(SAMPLE) as tuner:
        name, said = record(1)
        assert "no microphone" in said and not probe(name, "a")
        add_device("Headset", "audiotestsrc is-live=true volume=0.5", "audio/x-raw")
        time.sleep(0.5)
        assert 0.45 < find_loudness(record(1)[0]) < 0.55
        tuner.click("Microphone")
        assert not probe(record(1)[0], "a")
        tuner.click("Microphone")

    os.remove("devices.ini")
    add_device("Unplugged", "filesrc location=gone", "audio/x-raw")
    with Tuner(SAMPLE) as tuner:
        name, said = record(2)
        assert "without sound" in said and count_frames(name) >= 50


with session():
    tap.main(globals())
