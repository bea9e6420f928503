"""What gst-stylize makes of the files that people have."""

import os
from pathlib import Path

from PIL import Image, ImageDraw, ImageOps, ImageStat

import tap
from media import (PORTRAIT, UNCHANGED, count_frames, difference, ffmpeg, first_frame,
                   make_video, probe, refusal, saturation, stylize)
from tap import ROOT, SAMPLE, tag_rotation


def test_rotation_tags():
    make_video("level.mp4")
    for angle in (90, 180, 270):
        tag_rotation("level.mp4", angle, "in.mp4")
        assert first_frame("in.mp4").tobytes() != first_frame("level.mp4").tobytes()
        for output in ("out.mp4", "out.webm", "out.png"):
            stylize(UNCHANGED, "in.mp4", "-o", output)
            assert difference(first_frame(output), first_frame("in.mp4")) < LOSSY, (angle, output)


def test_exif_orientations():
    for orientation in range(1, 9):
        exif = Image.Exif()
        exif[0x112] = orientation
        Image.open(PORTRAIT).resize((120, 80)).save("in.jpg", exif=exif)
        stylize(UNCHANGED, "in.jpg", "-o", "out.png")
        assert difference(first_frame("out.png"), ImageOps.exif_transpose(Image.open("in.jpg"))) < 1


def test_anamorphic_video_keeps_its_shape():
    make_video("in.mp4", filters="scale=240:180,setsar=4/3")
    stylize("in.mp4", "-o", "out.png")
    assert first_frame("out.png").size == (320, 180)
    for output in ("out.mp4", "out.mkv", "out.webm"):
        stylize("in.mp4", "-o", output)
        assert probe(output)[0]["display_aspect_ratio"] == "16:9"


def test_stills_are_full_range():
    make_video("in.mp4")
    for level in (0, 255):
        for output in ("out.jpg", "out.png"):
            stylize(f"sobeledge gain=0 background-color={level * 0x10101}", "in.mp4", "-o", output)
            assert count_frames(output) == 1
            assert first_frame(output).getpixel((8, 8)) == (level, level, level, 255)


def test_full_range_video_keeps_its_levels():
    make_video("in.avi", "-c:v mjpeg -q:v 2 -pix_fmt yuvj422p")
    for output in ("out.mp4", "out.mkv", "out.webm", "out.jpg"):
        stylize(UNCHANGED, "in.avi", "-o", output)
        assert difference(first_frame(output), first_frame("in.avi")) < LOSSY, output


def test_h264_is_420():
    make_video("in.mkv", "-c:v ffv1 -pix_fmt yuv444p", "scale=321:181,setsar=1")
    for output in ("out.mp4", "out.mov", "out.mkv"):
        stylize("in.mkv", "-o", output)
        video = probe(output)[0]
        assert (video["codec_name"], video["pix_fmt"]) == ("h264", "yuv420p")


def test_hdr():
    make_video("sdr.mp4", "-colorspace bt709 -color_trc iec61966-2-1 -color_primaries bt709",
               "scale=out_color_matrix=bt709")
    for transfer in ("smpte2084", "arib-std-b67"):
        ffmpeg(f"-i sdr.mp4 -vf zscale=t={transfer}:p=bt2020:m=bt2020nc:npl=203,format=yuv420p10le "
               f"-color_trc {transfer} -color_primaries bt2020 -colorspace bt2020nc in.mp4")
        stylize("in.mp4", "-o", "out.mp4")
        tags = [probe("out.mp4")[0][f"color_{tag}"] for tag in ("transfer", "primaries", "space")]
        assert tags == [transfer, "bt2020", "bt2020nc"]

        for output in ("out.png", "out.webm"):
            stylize(UNCHANGED, "in.mp4", "-o", output)
            # White is squeezed from 255 to 240, to leave room for highlights.
            assert difference(first_frame(output), first_frame("sdr.mp4")) < 15, (transfer, output)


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
    for name, codec in (("in.webm", "libvpx-vp9 -pix_fmt yuva420p"), ("in.mov", "qtrle")):
        ffmpeg(f"-loop 1 -t 0.4 -i logo.png -c:v {codec} {name}")
        stylize(UNCHANGED, name, "-o", "out.mov")
        alpha = first_frame("out.mov").getchannel("A")
        assert alpha.getpixel((10, 60)) == 0 and alpha.getpixel((80, 60)) > 250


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
    assert "green screen" in stylize("celoutline", PORTRAIT, "-o", "out.png").stderr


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
        assert float(probe("out.mp4")[0]["duration"]) == 1, name
        ffmpeg("-i out.mp4 -vsync passthrough %d.png")
        reds = [first_frame(f"{index + 1}.png").getpixel((8, 8))[0] for index in range(5)]
        assert [round(red / 40) for red in reds] == list(range(5)), (name, reds)
    assert "APNG" in stylize("in.png", "-o", "out.mp4").stderr


def test_second_video_is_named():
    make_video("video.mp4")
    ffmpeg("-i video.mp4 -map 0 -map 0 -c copy in.mkv")
    assert "video track 2" in stylize("in.mkv", "-o", "out.mp4").stderr


def test_missing_decoders_are_named():
    make_video("in.mp4")
    hidden = {**os.environ, "GST_PLUGIN_FEATURE_RANK": "avdec_h264:0,openh264dec:0"}
    assert "H.264" in refusal("in.mp4", "-o", "out.mp4", env=hidden)
    assert stylize("-n", "in.mp4", env=hidden, check=False).returncode == 69

    Path("loaders").touch()
    Image.open(PORTRAIT).save("in.webp")
    assert "image/webp" in refusal(
        "in.webp", env={**os.environ, "GDK_PIXBUF_MODULE_FILE": "loaders"})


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


def test_writing_over_the_input_keeps_it():
    make_video("a.mp4")
    os.symlink("a.mp4", "link.mp4")
    for name, kept in (("a.mp4", "a.original.mp4"), ("link.mp4", "a.original-2.mp4")):
        before = Path("a.mp4").read_bytes()
        assert kept in stylize(name, "-o", "a.mp4").stdout
        assert Path(kept).read_bytes() == before != Path("a.mp4").read_bytes()


tap.main(globals())
