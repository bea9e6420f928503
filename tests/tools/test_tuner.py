"""The tuner, worked as a user works it."""

import json
import os
import re
import resource
import subprocess
import time
from pathlib import Path

from PIL import Image, ImageStat

import tap
from desktop import EXPANDED, Program, enter, keys, session, wait_for
from media import (LIVE, PORTRAIT, add_device, count_frames, difference, first_frame, make_video,
                   probe, raw_mode, stylize)
from tap import BUILD, ROOT, SAMPLE, run

TUNER = BUILD / "tools" / "gst-stylize-tuner"


class Tuner(Program):
    def __init__(self, *arguments, program=TUNER):
        if not program.exists():
            raise tap.Skip("built without GTK")
        super().__init__(program, *arguments)

    def line(self):
        return self.find("The line").text()

    def await_line(self, wanted):
        wait_for(lambda: wanted in self.line(), lambda: f"{wanted} in {self.line()}")

    def await_text(self, wanted, is_shown=True):
        wait_for(lambda: (wanted in self.texts()) == is_shown, self.texts)

    def await_brightness(self, least, most):
        def brightness():
            picture = self.picture("The picture").convert("L")
            x, y = picture.width // 2, picture.height // 2
            return ImageStat.Stat(picture.crop((x - 100, y - 100, x + 100, y + 100))).mean[0]

        wait_for(lambda: least <= brightness() <= most, brightness)

    def scroll_to(self, title):
        """From the start of the strip, until that thumbnail is whole."""
        def is_whole():
            self.turn_wheel(1)
            time.sleep(0.3)
            return (self.look_up(title, "radio button")
                    and self.box(title, "radio button")[2] < self.box("Copy the line")[2])

        self.point_at("olkline portrait", "radio button")
        wait_for(is_whole)

    def type_number(self, name, text):
        self.click(name, "spin button", 0.2)
        enter(text)

    def save_preset(self, name):
        self.click("Save as preset…")
        self.point_at("Name the preset")
        enter(name)

    def limit_files(self, size):
        """Longer files cannot be written, as on a full disk."""
        resource.prlimit(self.process.pid, resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))

    def unfold(self, group):
        self.click(group, "toggle button", 0.1)
        self.turn_wheel(30)


def read_presets():
    return {path.name: path.read_bytes() for path in Path("data/gstreamer-1.0/presets").iterdir()}


def test_opens_on_the_sample_and_copies_the_line():
    with Tuner(program=BUILD / "tests" / "examples" / "stylize-tuner") as tuner:
        tuner.await_line("sample.webm")
        tuner.await_brightness(180, 250)
        tuner.point_at("The picture")
        keys("alt+c")
        line = wait_for(lambda: run("xclip", "-o", "-selection", "clipboard", check=False).stdout)
    assert "! olkline look=portrait !" in line
    run("sh", "-c", line.replace("autovideosink", "fakesink"))


def test_gallery_shows_every_look():
    with Tuner(PORTRAIT) as tuner:
        effect, texts = None, tuner.texts().splitlines()
        for line in stylize("--list").stdout.splitlines():
            if line.startswith("  look="):
                assert f"{effect} {line.split()[0][5:]}" in texts
            else:
                effect = line

        def brightness(title):
            left, top, right, bottom = tuner.box(title, "radio button")
            return ImageStat.Stat(tuner.picture(title).convert("L").crop(
                ((right - left) // 2 - 30, 15, (right - left) // 2 + 30, 75))).mean[0]

        tuner.scroll_to("neonize webcam")
        wait_for(lambda: brightness("neonize webcam") + 5 < brightness("neon with glow") < 128)
        tuner.point_at("neon with glow")
        tuner.turn_wheel(60)
        tuner.click("celoutline sticker")
        tuner.await_line("! celoutline look=sticker !")


def test_settings_survive_switching():
    with Tuner(PORTRAIT) as tuner:
        tuner.type_number("Gain", "2.5")
        tuner.await_line("! olkline look=portrait gain=2.5 !")
        tuner.click("neon with glow")
        tuner.await_line("! neonize look=webcam ! bloom look=neon !")
        tuner.await_brightness(10, 120)
        tuner.type_number("Gain", "0")
        tuner.await_brightness(0, 2)
        tuner.click("olkline portrait")
        tuner.await_line("! olkline look=portrait gain=2.5 !")
        tuner.click("Reset")
        tuner.await_line("! olkline look=portrait !")


def test_a_region_finds_the_person():
    with Tuner(PORTRAIT) as tuner:
        tuner.await_brightness(170, 250)
        tuner.point_at("Gain", "slider")
        tuner.turn_wheel(30)
        tuner.unfold("Region")
        tuner.click("Region", "combo box")
        keys("End", "Return")
        tuner.await_line("! personmatte ! olkline look=portrait region=background !")
        # She is in the middle, and no longer drawn on paper.
        tuner.await_brightness(40, 160)


def test_sliders_and_wheel():
    with Tuner(PORTRAIT) as tuner:
        assert not tuner.find("Lines", "toggle button").has_state(EXPANDED)
        tuner.click("Gain", "slider")
        wait_for(lambda: 3.5 < float(tuner.find("Gain", "spin button").text()) < 4.5)

        tuner.click("neon with glow")
        tuner.await_line("! neonize look=webcam ! bloom look=neon !")
        top = tuner.box("Hue shift", "slider")[1]
        tuner.point_at("Gain", "slider")
        tuner.turn_wheel(2)
        wait_for(lambda: tuner.box("Hue shift", "slider")[1] < top)
        tuner.turn_wheel(30)
        assert "! neonize look=webcam ! bloom look=neon !" in tuner.line()


def test_chains():
    with Tuner(PORTRAIT) as tuner:
        tuner.type_number("Gain", "2")
        tuner.click("Add an effect")
        tuner.click("bloom", "menu item")
        tuner.await_line("! olkline look=portrait gain=2 ! bloom !")
        tuner.click("Remove olkline")
        tuner.await_line("videoconvert ! bloom !")
        tuner.type_number("Sigma", "3")
        tuner.await_line("! bloom sigma=3 !")


def test_gradient():
    with Tuner(PORTRAIT) as tuner:
        tuner.click("olkline webcam")
        tuner.await_line("look=webcam")
        tuner.click("Remove the last colour")
        tuner.await_line("#faaf2d,#fa7d37,#f03264,#b43cdc'")
        tuner.click("Colour 2")
        tuner.click("Color Name", "text")
        enter("#00ff00")
        tuner.click("Select")
        tuner.await_line("#faaf2d,#00ff00,#f03264,#b43cdc'")


def test_paper_and_its_errors():
    Path("bad.png").write_text("no picture")
    Image.new("RGB", (8, 8)).save("black.png")
    with Tuner(PORTRAIT) as tuner:
        tuner.await_brightness(180, 250)
        tuner.click("Choose a picture…")
        tuner.choose_file("bad.png")
        tuner.await_text("Cannot use paper-location")
        assert "bad.png" not in tuner.line()
        tuner.click("Choose a picture…")
        tuner.choose_file("black.png")
        tuner.await_brightness(0, 70)
        tuner.await_text("Cannot use paper-location", False)
        tuner.click("Plain paper")
        tuner.await_brightness(180, 250)


def test_transparency_and_pictures():
    with Tuner(PORTRAIT) as tuner:
        tuner.unfold("Background")
        tuner.click("Transparent", "toggle button")
        tuner.await_line("transparent=true")

        def has_checkerboard():
            counts = tuner.picture("The picture").convert("L").histogram()
            return min(counts[102], counts[153]) > 10000

        wait_for(has_checkerboard)
        for name in ("out.png", "out.jpg", "out.gif"):
            tuner.click("Save a picture…")
            tuner.choose_file(name, "Save")
            tuner.await_text(name)
        tuner.await_text("use .png or .jpg")

    assert first_frame("out.png").size == Image.open(PORTRAIT).size
    assert first_frame("out.png").getchannel("A").getextrema() == (0, 255)
    on_white = Image.new("RGBA", Image.open(PORTRAIT).size, "white")
    on_white.alpha_composite(first_frame("out.png"))
    assert difference(first_frame("out.jpg"), on_white) < 5
    assert not list(Path().glob("*.gif")) + list(Path().glob("*.part"))


def test_presets():
    name = "it's \"hot\"!"
    with Tuner(PORTRAIT) as tuner:
        tuner.click("neon with glow")
        for gain in ("3", "5"):
            tuner.type_number("Gain", gain)
            tuner.save_preset(name)
            if gain == "5":
                tuner.click("Replace")
            tuner.await_text("Saved.")
        wait_for(lambda: tuner.texts().splitlines().count(name) == 1)

    with Tuner(PORTRAIT) as tuner:
        tuner.click(name, "radio button")
        tuner.await_line(" gain=5 ")
        tuner.await_line("! bloom reference-height=540 threshold=0.2 sigma=3 levels=3 ")
        assert " gain=5 " in stylize("-n", "neonize", f"@preset={json.dumps(name)}", PORTRAIT,
                                     env=tuner.env).stdout
        tuner.click("Delete the preset")
        tuner.click("Delete", "button")
        tuner.await_text(name, False)
    assert "hot" not in "".join(path.read_text() for path in Path("data").rglob("*.prs"))


def test_cameras():
    add_device("Built in", f"{LIVE} pattern=black", raw_mode(320, 240, 30), "/dev/video0")
    add_device("Busy", "filesrc location=busy", raw_mode(320, 240, 30), "/dev/video2")
    with Tuner() as tuner:
        tuner.await_line("pattern=black")
        tuner.scroll_to("bloom webcam")
        tuner.click("bloom webcam")
        tuner.await_brightness(0, 5)
        tuner.click("Camera…")
        tuner.click("Busy", "menu item")
        tuner.await_text('No such file "busy"')

        add_device("Plugged in", f"{LIVE} pattern=white", raw_mode(640, 360, 30), "/dev/video4")
        tuner.click("Camera…")
        tuner.click("Plugged in", "menu item")
        tuner.await_brightness(250, 255)
        assert "busy" not in tuner.texts() and "! bloom look=webcam !" in tuner.line()

    with Tuner("--camera", "busy") as tuner:
        tuner.await_line("sample.webm")
        tuner.await_text('No such file "busy"')


def test_files_and_their_errors():
    Path("text.mp4").write_text("not a video")
    with Tuner(PORTRAIT) as tuner:
        tuner.point_at("neon with glow")
        tuner.turn_wheel(60)
        tuner.click("celoutline sticker")
        tuner.await_line("! personmatte transparent=true ! celoutline")
        tuner.click("Open…")
        tuner.choose_file("text.mp4")
        tuner.await_text("cannot decode")
        tuner.click("Open…")
        tuner.choose_file(ROOT / "data" / "scene-green.png")
        tuner.await_line("alpha method=custom")
        tuner.await_text("cannot decode", False)
        tuner.click("Open…")
        tuner.choose_file(ROOT / "data" / "logo.png")
        tuner.await_line("logo.png")
        assert "alpha method" not in tuner.line()


def test_recording():
    make_video("clip.mp4")
    with Tuner("clip.mp4") as tuner:
        tuner.await_brightness(180, 250)
        tuner.click("Record")
        time.sleep(1.5)
        tuner.click("neon with glow")
        tuner.await_brightness(10, 120)
        tuner.click("Open…")
        tuner.choose_file(PORTRAIT)
        tuner.await_line("astronaut")
        time.sleep(0.5)
        tuner.click("Record")
        tuner.await_text("Wrote")
        first, = Path().glob("stylize-*.mp4")

        # The program's end finishes this one.
        tuner.click("Record")
        tuner.await_text("Recording to")

    video = probe(first)[0]
    assert (video["width"], video["height"], video["pix_fmt"]) == (320, 180, "yuv420p")
    assert 2 <= float(video["duration"]) < 120
    levels = subprocess.check_output(
        f"ffmpeg -v error -i {first} -vf scale=1:1 -pix_fmt gray -f rawvideo -".split())
    assert levels[0] > 180 and levels[-1] < 120
    second, = set(Path().glob("stylize-*.mp4")) - {first}
    assert count_frames(second) >= 1


def record_seconds(tuner, seconds):
    """Returns the file that the tuner has named, once that much of it plays."""
    tuner.click("Record")
    tuner.await_text("Recording to")
    name = os.path.relpath(re.search("Recording to (.*)", tuner.texts())[1])
    wait_for(lambda: len(run("ffprobe", "-v", "quiet", "-show_entries", "packet=size", "-of", "csv",
                             name, check=False).stdout.split()) >= 25 * seconds)
    return name


def test_a_recording_outlives_the_tuner():
    with Tuner(SAMPLE) as tuner:
        name = record_seconds(tuner, 2)
        tuner.kill()
    assert count_frames(name) >= 50


def test_a_full_disk_loses_nothing():
    with Tuner(SAMPLE) as tuner:
        name = record_seconds(tuner, 2)
        tuner.limit_files(os.path.getsize(name))
        tuner.await_text(f"What was recorded is in {os.path.abspath(name)}")
        assert count_frames(name) >= 50

        tuner.save_preset("one")
        tuner.await_text("Saved.")
        before = read_presets()

        # The chain's first file can be written, but its second cannot.
        tuner.click("neon with glow")
        tuner.await_line("bloom")
        Path("data/gstreamer-1.0/presets/GstBloom.prs").write_text("damaged")
        tuner.save_preset("two")
        tuner.await_text("the file is damaged")
        os.remove("data/gstreamer-1.0/presets/GstBloom.prs")
        assert read_presets() == before

        tuner.click("olkline portrait")
        tuner.await_line("olkline")
        tuner.limit_files(len(before["GstOlkLine.prs"]))
        tuner.save_preset("three")
        tuner.await_text("GstOlkLine.prs: the disk is full")
        assert read_presets() == before


def test_what_another_tuner_saved_stays():
    with Tuner(PORTRAIT) as tuner:
        tuner.save_preset("first")
        tuner.await_text("Saved.")
        file = Path("data/gstreamer-1.0/presets/GstOlkLine.prs")
        file.write_text(file.read_text() + "[other]\ngain=4\n")
        tuner.save_preset("second")
        wait_for(lambda: "[second]" in file.read_text())
    assert "[first]" in file.read_text() and "[other]" in file.read_text()


def test_loopback():
    with Tuner(SAMPLE) as tuner:
        tuner.click("Send as a camera")
        tuner.await_text("modprobe v4l2loopback")
        add_device("Capture card", "filesink location=wrong", kind="Sink")
        add_device("Dummy", "filesink location=sent", kind="Sink", driver="v4l2 loopback")
        tuner.click("Send as a camera")
        tuner.await_text("Dummy")
        assert "modprobe" not in tuner.texts()
        wait_for(lambda: os.path.exists("sent") and os.path.getsize("sent") > 10 * 640 * 360 * 2)
    sent = Path("sent").read_bytes()
    assert len(sent) % (640 * 360 * 2) == 0 and not os.path.exists("wrong")
    assert sum(sent[:640 * 360 * 2:2]) / (640 * 360) > 180, "it is not mostly paper"


with session():
    tap.main(globals())
