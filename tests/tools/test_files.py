"""What gst-stylize makes of the files that people have."""

import os
from pathlib import Path

from PIL import Image, ImageStat

import tap
from media import (LOSSY, PORTRAIT, UNCHANGED, copy, count_frames, difference, ffmpeg, first_frame,
                   make_logo, make_video, probe, refusal, saturation, stylize)
from tap import ROOT, SAMPLE, run


def test_transparency_is_kept_or_laid_on_a_background():
    make_logo("logo.png")
    for output in ("out.png", "out.mov"):
        stylize("celoutline size=6", "logo.png", "-o", output)
        row = [first_frame(output).getpixel((x, 60)) for x in (10, 47, 80)]
        assert row[0][3] == 0 and row[1:] == [(255, 255, 255, 255), (32, 192, 64, 255)]

    for color, background in (("#fff", 0), ("#000", 255)):
        wanted = Image.new("RGBA", (160, 120), (background,) * 3)
        effect = f"celoutline size=6 blur=4 color={color}"
        stylize(effect, "logo.png", "-o", "clear.png")
        wanted.alpha_composite(first_frame("clear.png"))
        for output in ("out.jpg", "out.mp4", "out.webm"):
            assert "is laid on" in stylize(effect, "logo.png", "-o", output).stdout
            assert difference(first_frame(output), wanted) < LOSSY, (color, output)


def test_transparent_lines_show_without_alpha():
    stylize("olkline transparent=true", SAMPLE, "-o", "clear.png")
    assert first_frame("clear.png").getchannel("A").getextrema() == (0, 255)
    wanted = Image.new("RGBA", (640, 360), "white")
    wanted.alpha_composite(first_frame("clear.png"))
    stylize("olkline transparent=true", SAMPLE, "-o", "out.mp4")
    assert difference(first_frame("out.mp4"), wanted) < LOSSY


def test_video_with_alpha():
    make_logo("logo.png")
    for name, codec in (("in.webm", "libvpx-vp9 -pix_fmt yuva420p"), ("in.mov", "qtrle"),
                        ("in.avi", "rawvideo -pix_fmt bgra")):
        ffmpeg(f"-loop 1 -t 0.4 -i logo.png -c:v {codec} {name}")
        stylize(UNCHANGED, name, "-o", "out.mov")
        alpha = first_frame("out.mov").getchannel("A")
        assert alpha.getpixel((10, 60)) == 0 and alpha.getpixel((80, 60)) > 250


def test_tiny_transparent_picture():
    for size in ((1, 1), (15, 15), (40, 3)):
        Image.new("RGBA", size, (255, 0, 0, 128)).save("in.png")
        copy("in.png", "out.mov")
        assert first_frame("out.mov").getbbox() == (0, 0, *size)
        assert first_frame("out.mov").getpixel((0, 0)) == (255, 0, 0, 128)


def test_keys_real_cloth():
    for cloth in ((0, 255, 0), (0, 177, 64), (70, 140, 80), (40, 90, 50)):
        shade = Image.linear_gradient("L").resize((320, 240)).point(lambda level: level // 4)
        scene = Image.new("RGB", (320, 240), cloth)
        scene.paste("black", mask=shade)
        scene.paste(Image.open(PORTRAIT).resize((120, 120)), (100, 60))
        scene.save("in.jpg", quality=90)
        assert not stylize("celoutline", "in.jpg", "-o", "out.png").stderr
        alpha = first_frame("out.png").getchannel("A")
        assert alpha.crop((0, 0, 80, 240)).getextrema() == (0, 0), cloth
        # JPEG's noise turns a dark pixel green here and there.
        assert ImageStat.Stat(alpha.crop((104, 64, 216, 176))).mean[0] > 254, cloth


def test_outlines_the_person_without_cloth():
    """Neither a green shirt nor leaves are cloth."""
    scene = Image.open(PORTRAIT).convert("RGB")
    scene.paste((30, 150, 60), (60, 400, 340, 512))
    leaves = Image.effect_noise((150, 200), 60)
    scene.paste(Image.merge("RGB", [leaves.point(lambda level, k=k: level * k // 4)
                                    for k in (1, 4, 1)]), (362, 0))
    scene.save("in.png")
    done = stylize("celoutline color=#00f", "in.png", "-o", "out.png")
    assert "personmatte transparent=true" in done.stdout and not done.stderr
    out = first_frame("out.png")
    assert out.getpixel((225, 120)) == (*scene.getpixel((225, 120)), 255)
    assert out.getpixel((200, 450))[3] == 255
    assert out.getpixel((30, 60))[3] == out.getpixel((440, 60))[3] == 0
    assert list(out.getdata()).count((0, 0, 255, 255)) > 3000

    said = stylize("celoutline", ROOT / "data" / "rocket.jpg", "-o", "out.png").stderr
    assert "green screen or a person" in said


def test_a_region_finds_the_person():
    Image.open(PORTRAIT).save("in.png")
    for effect in ("olkline region=background", "personmatte ! olkline region=background"):
        done = stylize(*effect.split(), "in.png", "-o", "out.png")
        assert done.stdout.count("personmatte") == 1 and not done.stderr
        out = first_frame("out.png")
        assert out.getpixel((225, 120))[:3] == Image.open("in.png").getpixel((225, 120))
        assert min(out.getpixel((330, 30))) > 230
    stylize("personmatte", "transparent=true", "in.png", "-o", "cut.jpg")
    assert max(first_frame("cut.jpg").getpixel((330, 30))[:3]) < 5


def test_grey_input_gets_coloured_ink():
    Image.open(PORTRAIT).convert("L").save("in.jpg")
    Image.open(PORTRAIT).convert("L").save("in.png")
    make_video("in.mkv", "-c:v ffv1 -pix_fmt gray")
    for name in ("in.jpg", "in.png", "in.mkv"):
        stylize("sobeledge edge-color=#ff0000", name, "-o", "out.png")
        assert saturation(first_frame("out.png")) > 20, name


def test_kinds_of_still():
    original = Image.open(PORTRAIT).resize((161, 121))
    original.save("plain.png")
    original.convert("CMYK").save("cmyk.jpg", quality=95)
    original.save("still.webp", lossless=True)
    original.save("still.bmp")
    original.save("unnamed", "PNG")
    ffmpeg("-i plain.png -pix_fmt rgb48be deep.png")
    for name in ("plain.png", "cmyk.jpg", "still.webp", "still.bmp", "unnamed", "deep.png"):
        stylize(UNCHANGED, name, "-o", "out.png")
        assert difference(first_frame("out.png"), original) < LOSSY, name
        stylize(name, "-o", "out.mp4")
        assert float(probe("out.mp4")[0]["duration"]) == 3, name


def test_animations():
    frames = [Image.new("RGB", (64, 48), (40 * index, 0, 0)) for index in range(5)]
    for name in ("in.gif", "in.webp", "in.png"):
        frames[0].save(name, save_all=True, append_images=frames[1:], loop=0, lossless=True,
                       duration=[100, 100, 500, 100, 200])
    for name in ("in.gif", "in.webp"):
        stylize(UNCHANGED, name, "-o", "out.mp4")
        assert float(probe("out.mp4")[0]["duration"]) == 1 and count_frames("out.mp4") == 5, name
        ffmpeg("-i out.mp4 -vsync passthrough %d.png")
        reds = [first_frame(f"{index + 1}.png").getpixel((8, 8))[0] for index in range(5)]
        assert [round(red / 40) for red in reds] == list(range(5)), (name, reds)
    assert "APNG" in stylize("in.png", "-o", "out.mp4").stderr


def test_second_video_is_named():
    make_video("video.mp4")
    ffmpeg("-i video.mp4 -map 0 -map 0 -c copy in.mkv")
    assert "video track 2" in stylize("in.mkv", "-o", "out.mp4").stderr


def test_a_track_that_a_parser_renames_is_no_loss():
    for name, codecs in (("in.mpg", "-c:v mpeg2video"), ("in.m2ts", "-c:v libx264 -c:a ac3")):
        ffmpeg(f'-t 1 -i "{SAMPLE}" -f lavfi -i sine=d=1 {codecs} {name}')
        assert not copy(name, "out.mp4") and probe("out.mp4", "a"), name


def test_missing_decoders_are_named():
    make_video("in.mp4")
    hidden = {**os.environ, "GST_PLUGIN_FEATURE_RANK": "avdec_h264:0,openh264dec:0"}
    assert "H.264" in refusal("in.mp4", "-o", "out.mp4", env=hidden)
    assert stylize("-n", "in.mp4", env=hidden, check=False).returncode == 69

    Path("loaders").touch()
    Image.open(PORTRAIT).save("in.webp")
    run("avifenc", "--speed", 10, PORTRAIT, "in.avif")
    Path("in.heic").write_bytes(b"\0\0\0\x18ftypheic\0\0\0\0mif1heic" + bytes(4096))
    no_loaders = {**os.environ, "GDK_PIXBUF_MODULE_FILE": "loaders"}
    for name, package in (("in.webp", "webp-pixbuf-loader"), ("in.avif", "libavif-gdk-pixbuf"),
                          ("in.heic", "heif-gdk-pixbuf")):
        assert package in refusal(name, env=no_loaders)
        assert stylize("-n", name, env=no_loaders, check=False).returncode == 69


def test_broken_files():
    Path("empty.mp4").touch()
    Path("empty.png").touch()
    make_video("whole.mp4")
    Path("cut.mp4").write_bytes(Path("whole.mp4").read_bytes()[:4000])
    Path("cut.jpg").write_bytes(PORTRAIT.read_bytes()[:9000])
    ffmpeg("-f lavfi -i sine=d=1 sound.ogg")
    Image.new("RGB", (16385, 1)).save("wide.png")
    for name in ("empty.mp4", "empty.png", "cut.mp4", "cut.jpg", "sound.ogg",
                 "wide.png", ROOT / "tests" / "data" / "truncated.png"):
        assert f"cannot decode {name}" in refusal(name, "-o", "out.mp4")
    os.mkfifo("pipe.mp4")
    assert "not a regular file" in refusal("pipe.mp4")


def test_a_broken_header_is_always_named():
    # On one core, the demuxer's error comes while decodebin still tries it in half of the runs.
    one_core = {min(os.sched_getaffinity(0))}
    for name, cause in (("cut.mp4", "no playable streams"), ("cut.avi", "demultiplex")):
        make_video(name)
        os.truncate(name, 100)
        for _ in range(10):
            said = refusal(name, "-o", "out.mp4",
                           preexec_fn=lambda: os.sched_setaffinity(0, one_core))
            assert cause in said, said


tap.main(globals())
