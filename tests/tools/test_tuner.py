"""The tuner, worked as a user works it."""

import json
import os
import subprocess
import time
from pathlib import Path

from PIL import Image, ImageStat

import tap
from desktop import CHECKED, EXPANDED, enter, keys, session, wait_for
from media import (LIVE, PORTRAIT, add_device, count_frames, difference, first_frame, make_video,
                   probe, raw_mode, stylize)
from tap import BUILD, ROOT, SAMPLE, run
from tuner import Tuner


def read_presets():
    return {path.name: path.read_bytes() for path in Path("data/gstreamer-1.0/presets").iterdir()}


def test_opens_on_the_sample_and_copies_the_line():
    with Tuner(program=BUILD / "tests" / "examples" / "stylize-tuner") as tuner:
        tuner.await_line("sample.webm")
        tuner.await_brightness(180, 250)
        tuner.point_at("The picture")
        keys("alt+c")
        line = wait_for(lambda: run("xclip", "-o", "-selection", "clipboard", check=False).stdout)
    assert "! stylize style=line-art !" in line
    run("sh", "-c", line.replace("autovideosink", "fakesink"))


def test_gallery_shows_the_styles_and_on_request_every_look():
    tap.require_element("personmatte")
    looks, said = [], stylize("--list").stdout
    for line in said.splitlines():
        if line.startswith("  look="):
            looks.append(f"{looks[-1].split()[0]} {line.split()[0][5:]}")
        elif line[0] != " ":
            looks.append(line)
    looks = {title for title in looks if " " in title} - {"no cameras"}

    with Tuner(PORTRAIT) as tuner:
        def titles():
            return [widget.name() for widget in tuner.widgets() if widget.role() == "radio button"]

        def brightness(title):
            thumbnail = tuner.picture(title).convert("L")
            middle = thumbnail.width // 2
            return ImageStat.Stat(thumbnail.crop((middle - 25, 12, middle + 25, 60))).mean[0]

        assert titles() == said[len("styles"):said.index("olkline")].split()
        wait_for(lambda: 10 < brightness("neon") < brightness("none") < brightness("pencil"))
        tuner.click("All looks")
        wait_for(lambda: len(looks) > 20 and looks <= set(titles()))
        tuner.scroll_to("celoutline sticker")
        tuner.click("celoutline sticker")
        tuner.await_line("! celoutline look=sticker !")
        tuner.click("All looks")
        wait_for(lambda: looks & set(titles()) == {"celoutline sticker"})


def test_settings_survive_switching():
    with Tuner(PORTRAIT) as tuner:
        tuner.type_number("Gain", "2.5")
        tuner.await_line("! olkline look=portrait gain=2.5 !")
        tuner.click("neon")
        tuner.await_line("! stylize style=neon !")
        tuner.await_brightness(10, 120)
        for _ in range(2):
            tuner.type_number("Gain", "0")
            tuner.await_brightness(0, 2)
            tuner.click("Reset")
            tuner.await_brightness(10, 120)
        tuner.click("line-art")
        tuner.await_line("! olkline look=portrait gain=2.5 !")
        tuner.click("Reset")
        tuner.await_line("! stylize style=line-art !")


def test_settings_survive_a_restart():
    add_device("Front", f"{LIVE} pattern=black", raw_mode(320, 240, 30), "/dev/video0")
    add_device("Side", f"{LIVE} pattern=white", raw_mode(320, 240, 30), "/dev/video2")
    file = Path("config/gst-stylize/tuner.ini")
    with Tuner() as tuner:
        tuner.type_number("Gain", "2.5")
        tuner.click("glow")
        tuner.click("Camera…")
        tuner.click("Side", "menu item")
        tuner.click("Mirror")
        wait_for(lambda: file.exists() and "mirror=true" in file.read_text())
        tuner.kill()
    with Tuner() as tuner:
        tuner.await_line("pattern=white")
        tuner.await_line("video-direction=horiz ! stylize style=glow !")
        assert tuner.find("Mirror").has_state(CHECKED)
        tuner.press("1")
        tuner.await_line("! olkline look=portrait gain=2.5 !")
    assert "style=line-art" in file.read_text()

    file.write_text("damaged")
    with Tuner() as tuner:
        tuner.await_text("tuner.ini")
        tuner.press("4")
        tuner.await_line("style=neon")
    assert file.read_text() == "damaged"


def test_a_style_that_cannot_start_shows_no_room():
    Path("config/gst-stylize").mkdir(parents=True)
    Path("config/gst-stylize/tuner.ini").write_text(
        "[tuned]\nline-art=olkline paper-location=gone.png\n")
    with Tuner(PORTRAIT) as tuner:
        tuner.await_text("gone.png")
        tuner.await_brightness(0, 1)
        tuner.click("Plain paper")
        tuner.await_brightness(150, 250)


def test_keys():
    halves = Image.new("RGB", (640, 360), (0, 200, 255))
    halves.paste((255, 100, 0), (0, 0, 320, 360))
    halves.save("halves.png")
    with Tuner("halves.png") as tuner:
        def await_left(colour):
            wait_for(lambda: tuner.picture("The picture").getpixel((100, 250))[:3] == colour)

        tuner.press("4")
        await_left((0, 0, 0))
        run("xdotool", "keydown", "b")
        await_left((255, 100, 0))
        run("xdotool", "keyup", "b")
        await_left((0, 0, 0))
        tuner.point_at("Before")
        run("xdotool", "mousedown", 1)
        await_left((255, 100, 0))
        run("xdotool", "mouseup", 1)

        tuner.type_number("Gain", "2")
        tuner.await_line("! neonize look=portrait gain=2 !")
        tuner.press("Escape", "0", "m")
        await_left((0, 200, 255))

        tuner.press("F11")
        wait_for(lambda: not any(widget.role() == "button" for widget in tuner.widgets()))
        tuner.press("m")
        await_left((255, 100, 0))
        tuner.press("Escape")
        tuner.click("Preview")
        tuner.find("The preview is off. The outputs go on.")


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

        tuner.click("neon")
        tuner.await_line("! stylize style=neon !")
        top = tuner.box("Hue shift", "slider")[1]
        tuner.point_at("Gain", "slider")
        tuner.turn_wheel(2)
        wait_for(lambda: tuner.box("Hue shift", "slider")[1] < top)
        tuner.turn_wheel(30)
        assert "! stylize style=neon !" in tuner.line()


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
        tuner.choose_look("olkline webcam")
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
        tuner.choose_look("neon with glow")
        for gain in ("3", "5"):
            tuner.type_number("Gain", gain)
            tuner.save_preset(name)
            if gain == "5":
                tuner.click("Replace")
            tuner.await_text("Saved.")
        wait_for(lambda: tuner.texts().splitlines().count(name) == 1)

    with Tuner(PORTRAIT) as tuner:
        tuner.scroll_to(name)
        tuner.click(name, "radio button")
        tuner.await_line("! stylize 'style=")
        tuner.type_number("Hue shift", "9")
        tuner.await_line(" gain=5 ")
        tuner.await_line("! bloom reference-height=540 threshold=0.2 sigma=3 levels=3 ")
        assert "! stylize " in stylize("-n", name, PORTRAIT, env=tuner.env).stdout
        assert " gain=5 " in stylize("-n", "neonize", f"@preset={json.dumps(name)}", PORTRAIT,
                                     env=tuner.env).stdout
        tuner.click("Delete the preset")
        tuner.click("Delete", "button")
        tuner.await_text(name, False)
    assert "hot" not in "".join(path.read_text() for path in Path("data").rglob("*.prs"))


def test_a_tuned_cut_out_can_be_saved():
    tap.require_element("personmatte")
    with Tuner(PORTRAIT) as tuner:
        tuner.press("8")
        tuner.type_number("Size", "30")
        tuner.save_preset("wide")
        tuner.await_text("stylize style=wide")
    stylize("wide", PORTRAIT, "-o", "saved.png", env=tuner.env)
    stylize("sticker size=30", PORTRAIT, "-o", "typed.png")
    assert first_frame("saved.png") == first_frame("typed.png")


def test_cameras():
    add_device("Built in", f"{LIVE} pattern=black", raw_mode(320, 240, 30), "/dev/video0")
    add_device("Busy", "filesrc location=busy", raw_mode(320, 240, 30), "/dev/video2")
    with Tuner() as tuner:
        tuner.await_line("pattern=black")
        tuner.choose_look("bloom webcam")
        tuner.await_brightness(0, 5)
        tuner.click("Camera…")
        tuner.click("Busy", "menu item")
        tuner.await_text('No such file "busy"')

        add_device("Plugged in", f"{LIVE} pattern=white", raw_mode(640, 360, 30), "/dev/video4")
        time.sleep(0.5)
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
        tuner.choose_look("celoutline sticker")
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
        tuner.press("Escape", "4")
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


def test_a_recording_outlives_the_tuner():
    with Tuner(SAMPLE) as tuner:
        name = tuner.record(2)
        tuner.kill()
    assert count_frames(name) >= 50


def test_a_full_disk_loses_nothing():
    with Tuner(SAMPLE) as tuner:
        name = tuner.record(2)
        tuner.limit_files(os.path.getsize(name))
        tuner.await_text(f"What was recorded is in {os.path.abspath(name)}")
        assert count_frames(name) >= 50

        tuner.save_preset("one")
        tuner.await_text("Saved.")
        before = read_presets()

        # The chain's first file can be written, but its second cannot.
        tuner.press("Escape", "4")
        tuner.await_line("neon")
        Path("data/gstreamer-1.0/presets/GstBloom.prs").write_text("damaged")
        tuner.save_preset("two")
        tuner.await_text("the file is damaged")
        os.remove("data/gstreamer-1.0/presets/GstBloom.prs")
        assert read_presets() == before

        tuner.press("Escape", "1")
        tuner.await_line("line-art")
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


with session():
    tap.main(globals())
