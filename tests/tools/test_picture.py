"""The picture keeps its orientation, shape, levels and colours."""

import io
import struct

from PIL import Image, ImageCms, ImageOps

import tap
from media import (LOSSY, PORTRAIT, UNCHANGED, copy, count_frames, decode, difference, ffmpeg,
                   first_frame, make_video, probe, stylize)
from tap import run, tag_rotation

TO_HDR = "zscale=t={}:p=bt2020:m=bt2020nc:npl=203,format=yuv420p10le".format
SRGB_CURVE = (2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045)
D50 = (0.9642, 1, 0.8249)
P3 = {b"rXYZ": (0.5151, 0.2412, -0.0011), b"gXYZ": (0.2920, 0.6922, 0.0419),
      b"bXYZ": (0.1571, 0.0666, 0.7841)}


def make_profile(space, points, curve_names, curve):
    """An ICC profile, since Pillow can make only sRGB."""
    def pack(numbers):
        return b"".join(struct.pack(">i", round(number * 65536)) for number in numbers)

    tags = {name: b"XYZ \0\0\0\0" + pack(xyz) for name, xyz in {b"wtpt": D50, **points}.items()}
    tags |= dict.fromkeys(curve_names, b"para\0\0\0\0\0\3\0\0" + pack(curve))
    table, end = struct.pack(">I", len(tags)), 132 + 12 * len(tags)
    for name, body in tags.items():
        table += struct.pack(">4sII", name, end, len(body))
        end += len(body)
    head = struct.pack(">I4xB3x4s4s4s12x4s28x12s48x", end, 4, b"mntr", space, b"XYZ ", b"acsp",
                       pack(D50))
    return head + table + b"".join(tags.values())


def in_srgb(picture, profile):
    return ImageCms.profileToProfile(picture, io.BytesIO(profile), ImageCms.createProfile("sRGB"),
                                     outputMode="RGB")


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
        for name in ("in.jpg", "in.png", "in.webp"):
            Image.open(PORTRAIT).resize((120, 80)).save(name, exif=exif.tobytes(), lossless=True)
            copy(name, "out.png")
            upright = ImageOps.exif_transpose(Image.open(name))
            assert difference(first_frame("out.png"), upright) < 1, (name, orientation)


def test_anamorphic_video_keeps_its_shape():
    make_video("in.mp4", filters="scale=240:180,setsar=4/3")
    stylize("in.mp4", "-o", "out.png")
    assert first_frame("out.png").size == (320, 180)
    for output in ("out.mp4", "out.mkv", "out.webm"):
        stylize("in.mp4", "-o", output)
        assert probe(output)[0]["display_aspect_ratio"] == "16:9"


def test_the_container_decides_the_shape():
    make_video("coded.mp4", filters="setsar=1/2")
    for name in ("in.mp4", "in.mov", "in.mkv"):
        for aspect in ("4:3", "16:9"):
            ffmpeg(f"-i coded.mp4 -c copy -aspect {aspect} {name}")
            copy(name, "out.mp4")
            assert probe("out.mp4")[0]["display_aspect_ratio"] == aspect, name


def test_an_odd_size_is_cut():
    stripes = Image.new("L", (81, 61))
    stripes.putdata([220 if (x + y) % 2 else 30 for y in range(61) for x in range(81)])
    stripes.save("in.png")
    ffmpeg("-i in.png -c:v ffv1 -pix_fmt yuv420p in.mkv")
    for name in ("in.png", "in.mkv"):
        for output in ("out.mp4", "out.mkv"):
            copy(name, output)
            # H.264 is off by up to 5.5 on so fine a pattern. Resampling would grey it, and be
            # off by (220 - 30) / 2.
            assert difference(first_frame(output), first_frame(name).crop((0, 0, 80, 60))) < 10
            assert probe(output)[0]["sample_aspect_ratio"] == "1:1"


def test_tiny_pictures():
    for size in ((1, 1), (3, 40), (15, 15)):
        Image.new("RGB", size, "teal").save("in.png")
        for output in ("out.mp4", "out.mov", "out.mkv", "out.webm"):
            copy("in.png", output)
            shown = first_frame(output)
            assert difference(shown, Image.new("RGB", shown.size, "teal")) < LOSSY, (size, output)


def test_fields_keep_their_order():
    def find_bar(name):
        """Where it is in each field, in the order that a player shows them."""
        rows = decode(name, "-vf yadif=send_field:deint=interlaced,format=gray,crop=iw:1 "
                            "-vsync passthrough -f rawvideo")
        return [next(x for x in range(320) if rows[at + x] > 128)
                for at in range(0, len(rows), 320)]

    for name, scan, height in (("in.ts", "tff", 240), ("in.ts", "bff", 240), ("in.ts", "tff", 242),
                               ("in.mkv", "tff", 240), ("in.mkv", "bff", 240)):
        codec = "mpeg2video -q:v 2" if name == "in.ts" else "libx264"
        ffmpeg(f'-f lavfi -i "color=s=320x{height}:r=50:d=0.48[back];'
               f'color=white:s=16x{height}:r=50[bar];[back][bar]overlay=16+8*n:shortest=1,'
               f'interlace={scan}:lowpass=0" -flags +ildct+ilme -top {int(scan == "tff")} '
               f'-c:v {codec} {name}')
        assert not copy(name, "out.mp4")
        for places in (find_bar(name), find_bar("out.mp4")):
            assert len(set(places)) > 20 and places == sorted(places), (name, scan, height)


def test_stills_are_full_range():
    make_video("in.mp4")
    for level in (0, 255):
        for output in ("out.jpg", "out.png"):
            stylize(f"sobeledge gain=0 background-color={level * 0x10101}", "in.mp4", "-o", output)
            assert count_frames(output) == 1
            assert first_frame(output).getpixel((8, 8)) == (level, level, level, 255)


def test_full_range_video_keeps_its_levels():
    tags = "-color_range pc -colorspace bt709 -color_primaries bt709 -color_trc bt709"
    for name, options in (("mjpeg.avi", "-c:v mjpeg -q:v 2 -pix_fmt yuvj422p"),
                          ("h264.mp4", tags), ("h264.mov", tags), ("h264.mkv", tags),
                          ("untagged.mp4", "-pix_fmt yuvj420p"),
                          ("hevc.mp4", f"-c:v libx265 -x265-params log-level=none {tags}"),
                          ("vp9.mp4", f"-c:v libvpx-vp9 {tags}")):
        ffmpeg("-f lavfi -i color=0x141414:s=128x96:d=0.2,format=rgb24,drawbox=64:c=0xebebeb:t=fill"
               f" -vf scale=out_range=pc,format=yuv420p {options} {name}")
        for output in ("out.mp4", "out.mkv", "out.webm", "out.jpg"):
            copy(name, output)
            dark, light = (first_frame(output).getpixel((x, 48))[1] for x in (32, 96))
            # In the wrong range they are 5 and 255, or 33 and 218.
            assert abs(dark - 20) < LOSSY and abs(light - 235) < LOSSY, (name, output, dark, light)


def test_profiles_are_applied():
    colored = Image.new("RGB", (64, 64), (90, 170, 80))
    for picture, profile, names in (
        (colored, make_profile(b"RGB ", P3, (b"rTRC", b"gTRC", b"bTRC"), SRGB_CURVE),
         ("in.jpg", "in.png", "in.webp", "in.tiff")),
        (colored.convert("L"), make_profile(b"GRAY", {}, [b"kTRC"], (1, 1, 0, 1, 0)), ["in.jpg"]),
    ):
        wanted = in_srgb(picture, profile)
        assert difference(wanted, picture) > 3 * LOSSY
        for name in names:
            picture.save(name, icc_profile=profile, quality=98, lossless=True)
            for output in ("out.png", "out.mp4"):
                assert not copy(name, output)
                assert difference(first_frame(output), wanted) < LOSSY, (name, output)


def test_an_unused_profile_is_named():
    Image.open(PORTRAIT).save("in.jpg", icc_profile=b"damaged" * 40)
    assert "colour profile" in copy("in.jpg", "out.png")


def test_h264_is_420():
    make_video("in.mkv", "-c:v ffv1 -pix_fmt yuv444p", "scale=321:181,setsar=1")
    for output in ("out.mp4", "out.mov", "out.mkv"):
        stylize("in.mkv", "-o", output)
        video = probe(output)[0]
        assert (video["codec_name"], video["pix_fmt"]) == ("h264", "yuv420p")


def make_sdr(name):
    # FFmpeg 7 takes these tags from the frames, and not from its options.
    make_video(name, filters="scale=out_color_matrix=bt709,setparams=colorspace=bt709:"
                             "color_trc=iec61966-2-1:color_primaries=bt709")


def test_hdr():
    make_sdr("sdr.mp4")
    for transfer in ("smpte2084", "arib-std-b67"):
        ffmpeg(f"-i sdr.mp4 -vf {TO_HDR(transfer)} in.mp4")
        stylize("in.mp4", "-o", "out.mp4")
        tags = [probe("out.mp4")[0][f"color_{tag}"] for tag in ("transfer", "primaries", "space")]
        assert tags == [transfer, "bt2020", "bt2020nc"]

        for output in ("out.png", "out.webm"):
            stylize(UNCHANGED, "in.mp4", "-o", output)
            # White is squeezed from 255 to 240, to leave room for highlights.
            assert difference(first_frame(output), first_frame("sdr.mp4")) < 15, (transfer, output)


def test_hdr_photo():
    make_sdr("sdr.mp4")
    for transfer, code in (("smpte2084", 16), ("arib-std-b67", 18)):
        ffmpeg(f"-i sdr.mp4 -frames:v 1 -vf {TO_HDR(transfer)} -strict -1 hdr.y4m")
        run("avifenc", "--speed", 10, "--min", 0, "--max", 10, "--cicp", f"9/{code}/9",
            "hdr.y4m", "in.avif")
        for output in ("out.png", "out.mp4"):
            copy("in.avif", output)
            # As in test_hdr, white is squeezed by 15.
            assert difference(first_frame(output), first_frame("sdr.mp4")) < 15, (transfer, output)


tap.main(globals())
