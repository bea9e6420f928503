"""The command's styles, parts, folders, mirror and SDR."""

import os
import shutil
import signal
from array import array
from pathlib import Path

from PIL import Image, ImageOps

import tap
from media import (LIVE, LOSSY, PORTRAIT, UNCHANGED, add_device, count_frames, decode, difference,
                   ffmpeg, first_frame, make_video, paste, probe, raw_mode, refusal, start, stylize)
from tap import ROOT, SAMPLE


def draw(*words, **options):
    stylize(*words, PORTRAIT, "-o", "out.png", **options)
    return first_frame("out.png")


def test_every_style_is_the_elements():
    tap.require_element("personmatte")
    said = stylize("--list").stdout
    names = said[len("styles\n"):said.index("olkline")].split()
    assert len(names) == 10 and names[0] == "none"
    for name in names:
        said = stylize(name, PORTRAIT, "-o", "out.png").stdout
        own = first_frame("out.png")
        paste(said)
        assert f"! stylize style={name} !" in said and difference(first_frame("out.png"), own) < 1
        assert (own.getextrema()[3][0] == 0) == (name in ("sticker", "neon-figure")), name


def test_a_style_stands_wherever_an_effect_does():
    for words, wanted in (
        (["neon", "gain=2", "sigma=6"], "neonize look=portrait gain=2 ! bloom look=neon sigma=6"),
        (["pencil mix=0.5"], "sobeledge look=portrait mix=0.5"),
        (["bloom", "pencil"], "bloom ! sobeledge look=portrait"),
        (["pencil ! videobalance hue=1"], "sobeledge look=portrait ! videobalance hue=1"),
    ):
        assert f"! {wanted} !" in stylize("-n", *words, PORTRAIT).stdout, words
    assert "neon has no property size" in refusal("neon size=2", PORTRAIT)
    stylize("neon", PORTRAIT)
    shutil.move("neon.png", "neon")
    assert "! olkline look=webcam !" in stylize("-n", "neon").stdout, "a file of that name wins"


def test_a_saved_style():
    user = {**os.environ, "GST_PRESET_PATH": ROOT / "tests" / "data"}
    assert "  alpha-first\n" in stylize("--list", env=user).stdout
    assert draw("alpha-first", env=user) == draw("olkline @preset=alpha-first", env=user)


def test_mirror():
    assert draw("none", "--mirror") == ImageOps.mirror(draw("none"))


def test_sdr():
    make_video("hdr.mp4", "-pix_fmt yuv420p10le",
               "setparams=color_primaries=bt2020:color_trc=arib-std-b67:colorspace=bt2020nc")
    stylize("none", "hdr.mp4", "-o", "kept.mp4")
    stylize("none", "hdr.mp4", "-o", "mapped.png")
    assert probe("kept.mp4")[0]["color_transfer"] == "arib-std-b67"
    for output in ("out.mp4", "out.mkv", "out.mov"):
        stylize("none", "--sdr", "hdr.mp4", "-o", output)
        video = probe(output)[0]
        assert video["color_primaries"] == "bt709", video
        assert video["color_transfer"] in ("bt709", "iec61966-2-1"), video
        assert difference(first_frame(output), first_frame("mapped.png")) < LOSSY


def make_counter(name, options=""):
    """100 seconds at 10 frames a second. Its luma counts the frames of each 4 seconds, and its
    tone sounds only from 91 to 92."""
    ffmpeg("""-f lavfi -i "nullsrc=s=64x64:r=10:d=100,geq=lum='20+5*mod(N,40)':cb=128:cr=128" """
           """-f lavfi -i "aevalsrc='sin(2000*t)*between(t,91,92)':s=48000:d=100" """
           f"-g 70 -pix_fmt yuv420p {options} {name}")


def read_counts(name):
    frames = decode(name, "-vsync 0 -vf scale=2:2 -pix_fmt yuv420p -f rawvideo")
    return [round((luma - 20) / 5) for luma in frames[::6]]


def test_a_part():
    for source, options in (("in.mp4", ""), ("in.mkv", "-c:a flac"), ("in.webm", "-c:v libvpx"),
                            ("in.avi", "-c:v ffv1 -c:a pcm_s16le")):
        make_counter(source, options)
        done = stylize(UNCHANGED, source, "--start", "1:30.5", "--duration=2", "-o", "out.mp4")
        assert not done.stderr and "ignores --start" in done.stdout, done
        # FFmpeg 5 makes a WebM's frames 7 ms late, so the one before still shows at the start.
        first = 904 if float(probe(source)[0]["start_time"]) > 0.001 else 905
        assert read_counts("out.mp4") == [frame % 40 for frame in range(first, 925)], source
        sound = array("h", decode("out.mp4", "-vn -ar 8000 -ac 1 -f s16le"))
        loud = [index / 8000 for index, sample in enumerate(sound) if abs(sample) > 8000]
        # An AAC packet lasts 21 ms.
        assert abs(loud[0] - 0.5) < 0.025 and abs(loud[-1] - 1.5) < 0.025, (source, loud[::999])
        assert abs(len(sound) / 8000 - 2) < 0.05, source

    for words, wanted in ((["--start", "99"], range(990, 1000)), (["--duration", "0.3"], range(3)),
                          (["--start", "0:01:39.5", "--duration", "60"], range(995, 1000))):
        assert not stylize(UNCHANGED, "in.mp4", *words, "-o", "out.mkv").stderr
        assert read_counts("out.mkv") == [frame % 40 for frame in wanted], words
    stylize(UNCHANGED, "in.mp4", "--start", "91.25", "-o", "out.png")
    assert abs(first_frame("out.png").getpixel((9, 9))[1] - (20 + 5 * 32 - 16) * 255 / 219) < 2.9


def test_a_part_of_other_inputs():
    make_counter("in.ts", "-c:v libx264 -bf 0")
    assert not stylize(UNCHANGED, "in.ts", "--start", "90", "--duration", "1", "-o", "a.mp4").stderr
    # The picture of a transport stream begins up to a frame after its sound.
    assert read_counts("a.mp4")[1:10] in [list(range(first, first + 9)) for first in (20, 21)]
    stylize(PORTRAIT, "--duration", "2", "-o", "still.mp4")
    assert count_frames("still.mp4") == 50
    # This camera's first frame comes after two seconds.
    add_device("Desk", f"{LIVE} timestamp-offset=2000000000", raw_mode(160, 120, 30))
    stylize("--duration", "1", "-o", "camera.mp4")
    assert count_frames("camera.mp4") == 30


def test_bad_times():
    for words, cause in ((["--start", "1:75"], "1:30"), (["--start=-1"], "1:30"),
                         (["--duration", "soon"], "not soon"), (["--duration", "0"], "more than 0"),
                         (["--start", "5"], "lasts 4.0 seconds")):
        assert cause in refusal(*words, SAMPLE, "-o", "out.mp4"), words
    assert not os.listdir()


def test_a_folder():
    os.mkdir("other")
    for name in ("a.webm", "b.mp4", "b.avi", "other/b.mp4"):
        make_video(name)
    Image.open(PORTRAIT).save("c.JPG")
    Image.open(PORTRAIT).save("d.bmp")
    Path("bad.mp4").write_text("no video")
    inputs = ["a.webm", "b.mp4", "bad.mp4", "b.avi", "other/b.mp4", "c.JPG", "d.bmp"]
    done = stylize("pencil", *inputs, "-o", "new/out/", check=False)
    assert done.returncode == 1 and "bad.mp4" in done.stderr and "1 of 7" in done.stderr, done
    assert sorted(os.listdir("new/out")) == ["a.webm", "b-2.mp4", "b-3.mp4", "b.mp4", "c.JPG",
                                             "d.png"]
    assert [count_frames(f"new/out/{name}") for name in ("a.webm", "b-3.mp4")] == [25, 25]
    assert Image.open("new/out/c.JPG").format == "JPEG"
    assert "only for converting" in refusal("-o", "new/")


def test_a_folder_loses_no_file():
    make_video("a.avi")
    make_video("a.mp4")
    before = Path("a.mp4").read_bytes()
    stylize("a.avi", "a.mp4", "-o", ".")
    assert sorted(os.listdir()) == ["a-2.mp4", "a.avi", "a.mp4", "a.original.mp4"]
    assert Path("a.original.mp4").read_bytes() == before
    stylize("a.avi", "-o", "./")
    assert Path("a.older.mp4").exists()


def test_interruption_ends_a_folder():
    with start("bloom ! identity sleep-time=100000", SAMPLE, PORTRAIT, "-o", "out/") as process:
        next(line for line in process.stdout if line.startswith("progress"))
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 1
    assert not os.listdir("out")


tap.main(globals())
