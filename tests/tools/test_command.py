"""gst-stylize's words, messages and window."""

import os
import re
import shutil
import signal
import time
from pathlib import Path

from PIL import Image

import tap
from media import (LIVE, PORTRAIT, add_device, count_frames, difference, ffmpeg, first_frame,
                   make_video, paste, probe, raw_mode, refusal, screenshot, start, stylize,
                   virtual_display)
from tap import ROOT, SAMPLE, run


def make_talk(name):
    ffmpeg(f'-t 2 -i "{SAMPLE}" -f lavfi -i sine=d=2 {name}')


def test_words_as_people_type_them():
    Image.open(PORTRAIT).save("a.png")
    gradient = """olkline 'gradient="#ff0000, #0000ff"'"""
    for words, wanted in (
        (["neonize", "gain=4", "a.png"], "neonize gain=4"),
        (["a.png", "neonize", "gain=4"], "neonize gain=4"),
        (["neonize gain = 4!bloom", "a.png"], "neonize gain=4 ! bloom"),
        (["neonize", "!", "bloom", "look=neon", "a.png"], "neonize ! bloom look=neon"),
        (["neonize", "bloom", "a.png"], "neonize ! bloom"),
        (["bloom", "!", "videobalance", "hue=1", "a.png"], "bloom ! videobalance hue=1"),
        (["olkline gradient='#ff0000, #0000ff'", "a.png"], gradient),
        (['olkline gradient="#ff0000, #0000ff"', "a.png"], gradient),
        (["olkline", "gradient=#ff0000, #0000ff", "a.png"], gradient),
        (["sobeledge edge-color=#ff8800", "a.png"], "sobeledge edge-color=0xff8800"),
        (["celoutline color=#f80", "a.png"], "celoutline color=0xff8800"),
    ):
        assert f"! {wanted} !" in stylize("--dry-run", *words).stdout, words
    assert os.listdir() == ["a.png"]


def test_an_undone_setting_is_named():
    user = {**os.environ, "XDG_DATA_HOME": os.getcwd(), "GST_PRESET_PATH": ROOT / "tests" / "data"}
    for effect, undone in (
        ("neonize gain=4 mix=0.5 look=webcam", ["gain=4"]),
        ("neonize ! bloom sigma=5 tint=#f80 look=neon", ["sigma=5", "tint=0xff8800"]),
        ("olkline @preset=alpha-first gain=4 radius=1", ["gain=4"]),
        ("neonize look=webcam gain=4 gain=5", []),
    ):
        warnings = stylize("--dry-run", effect, PORTRAIT, "-o", "out.png", env=user).stderr
        assert re.findall(r"(\S+) is undone", warnings) == undone, effect


def test_awkward_file_names():
    make_video("a.mp4")
    for name in ("bloom test.mp4", "-a.mp4", "gain=4.mp4", "a:b #1 100%?.mp4",
                 "it's \"é\" \\!.mp4"):
        shutil.copy("a.mp4", f"./{name}")
        output = name.replace(".mp4", ".webm")
        said = stylize("-o", output, "--", name).stdout
        os.remove(output)
        paste(said)
        assert count_frames(output) == 25 and "! olkline look=webcam !" in said

    latin = os.fsdecode(b"caf\xe9.mp4")
    shutil.copy("a.mp4", latin)
    stylize(latin, "-o", latin, errors="replace")
    assert Path(latin).read_bytes() != Path("a.mp4").read_bytes()


def test_the_line_makes_the_same_picture():
    make_talk("clip.mp4")
    logo = ROOT / "data" / "logo.png"
    for effect, source, output in (
        ("neonize look=webcam ! bloom look=neon", "clip.mp4", "out.mp4"),
        ("olkline gradient='#ff0000, #0000ff'", "clip.mp4", "out.mkv"),
        ("olkline transparent=true", "clip.mp4", "out.webm"),
        ("celoutline", ROOT / "data" / "scene-green.png", "out.mov"),
        ("celoutline", logo, "out.mp4"),
        ("celoutline", logo, "out.jpg"),
        ("sobeledge", ROOT / "tests" / "data" / "rotated.jpg", "out.png"),
    ):
        said = stylize(effect, source, "-o", output).stdout
        os.rename(output, f"own-{output}")
        paste(said)
        # Where the command has its backdrop the line has compositor, which rounds otherwise.
        assert difference(first_frame(output), first_frame(f"own-{output}")) < 2, effect
        assert len(probe(output, "a")) == len(probe(f"own-{output}", "a"))
        # In the line, pngparse takes the last frame's duration, and so that frame.
        lost = count_frames(f"own-{output}") - count_frames(output)
        assert lost in ((0, 1) if output == "out.mov" else (0,)), effect


def test_without_plugins_bad():
    make_talk("clip.mp4")
    os.mkdir("plugins")
    installed = run("pkg-config", "--variable=pluginsdir", "gstreamer-1.0").stdout.strip()
    for name in ("app audioconvert audioparsers audioresample coreelements encoding isomp4 libav "
                 "matroska opus playback typefindfunctions videoconvertscale videofilter videorate "
                 "audiorate x264").split():
        os.symlink(f"{installed}/libgst{name}.so", f"plugins/libgst{name}.so")
    few = {**os.environ, "GST_PLUGIN_SYSTEM_PATH_1_0": "plugins", "GST_REGISTRY_1_0": "registry"}
    for output in ("out.mp4", "out.mkv"):
        said = stylize("clip.mp4", "-o", output, env=few).stdout
        assert probe(output, "a") and count_frames(output) == 50
        os.remove(output)
        paste(said, few)
        assert probe(output, "a")

    os.remove("plugins/libgstopus.so")
    assert "opusenc" in refusal("clip.mp4", "-o", "out.mkv", env=few)


def test_a_damaged_preset_file_is_named():
    whole = (ROOT / "tests" / "data" / "GstOlkLine.prs").read_text()
    file = Path("gstreamer-1.0/presets/GstOlkLine.prs").resolve()
    file.parent.mkdir(parents=True)
    user = {**os.environ, "XDG_DATA_HOME": os.getcwd()}
    for text, cause in (
        (whole, "no preset called mine"),
        (whole.replace("GstOlkLine", "GstBloom"), str(file)),
        (f"{whole}a stray line\n", str(file)),
    ):
        file.write_text(text)
        assert cause in refusal("olkline @preset=mine", env=user)
    file.write_text(whole.replace("gain=10", "gain=ten"))
    said = stylize("--dry-run", "olkline @preset=alpha-first", PORTRAIT, "-o", "out.png", env=user)
    assert said.stderr.startswith("Warning: ") and "gain=ten" in said.stderr, said


def test_mistakes_are_named():
    os.mkdir("folder.mp4")
    for words, cause in (
        (["neonize gain=400"], "range 0 to 64"),
        (["neonize gain=4,5"], "range 0 to 64"),
        (["bloom levels=1.5"], "whole number"),
        (["neonize gian=4"], "no property gian"),
        (["neonize look=neon"], "default, classic, webcam, portrait"),
        (["sobeledge edge-color=orange"], "#ff8800"),
        (["olkline @preset=none"], "no preset called none"),
        (["olkline ! nothing"], "no element nothing"),
        (["neonise"], "no such file or effect: neonise"),
        (["gain=4"], "needs an effect"),
        ([SAMPLE, PORTRAIT], "cannot both be the input"),
        (["--camera", "3"], "no camera 3"),
        (["-o", "out.avi"], "use .mp4"),
        (["-o", "nowhere/out.mp4"], "No such file or directory"),
        (["-o", "folder.mp4"], "not a regular file"),
        (["--nonsense"], "--nonsense"),
    ):
        assert cause in refusal(*words, env={**os.environ, "LC_ALL": "C"}), words
    assert os.listdir() == ["folder.mp4"]


def test_another_locale():
    os.mkdir("locales")
    if run(*"localedef -i de_DE -f UTF-8 locales/de_DE.UTF-8".split(), check=False).returncode:
        raise tap.Skip("this system cannot make a German locale")
    german = {**os.environ, "LOCPATH": str(Path("locales").resolve()), "LC_ALL": "de_DE.UTF-8"}
    assert run("locale", "decimal_point", env=german).stdout == ",\n"
    assert "gian" in refusal("neonize gian=4", PORTRAIT, env=german)
    assert "nonsense" in refusal("olkline gradient=nonsense", PORTRAIT, env=german)
    assert "! bloom sigma=2.5 !" in stylize("bloom sigma=2.5", PORTRAIT, env=german).stdout


def test_warnings_reach_the_user():
    said = stylize("bloom ! alpha ! celoutline", SAMPLE, "-o", "out.mp4").stderr
    assert said.startswith("Warning: The video is wholly") and len(said.splitlines()) == 1, said


def test_list():
    add_device("Desk", LIVE, raw_mode(640, 480, 30), "/dev/video7")
    said = stylize("--list").stdout
    for word in ("\nneonize\n", "look=cartoon", "look=sticker", "--camera 1  Desk  /dev/video7"):
        assert word in said


def test_nohup():
    with start("bloom ! identity sleep-time=20000", SAMPLE, "-o", "out.mp4",
               on_hangup=signal.SIG_IGN) as process:
        next(line for line in process.stdout if line.startswith("progress"))
        process.send_signal(signal.SIGHUP)
        assert process.wait(60) == 0
    assert count_frames("out.mp4") == 100


def test_silence_is_given_up():
    assert "nothing came" in refusal("bloom ! valve drop=true", SAMPLE, "-o", "out.mp4")
    assert not os.listdir()


def test_window():
    done = stylize(PORTRAIT, env={**os.environ, "DISPLAY": "nonsense"}, check=False)
    assert done.returncode == 1 and "cannot open a window" in done.stderr
    with virtual_display() as display:
        shown = {**os.environ, "DISPLAY": display}
        with start("sobeledge gain=0 background-color=#ff8800", PORTRAIT, env=shown) as process:
            deadline = time.monotonic() + 60
            while screenshot(display).getpixel((50, 50)) != (255, 136, 0, 255):
                assert time.monotonic() < deadline and process.poll() is None
            process.send_signal(signal.SIGINT)
            assert process.wait(60) == 0
        make_talk("clip.mp4")
        stylize("clip.mp4", env=shown)


tap.main(globals())
