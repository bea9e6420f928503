"""The pictures that the recipes of docs/people.md draw."""

import io
import sys

from PIL import Image, ImageChops, ImageFilter, ImageStat

import tap
from tap import ROOT

sys.path.append(str(ROOT / "scripts"))
from overlays import ROOM, plain, recipes, render  # noqa: E402

GAME = (0x20, 0x60, 0x40)
FACE = (245, 110, 320, 200)
FLAG = (0, 0, 90, 200)
SHUTTLE = (470, 20, 570, 340)
WALL = (395, 20, 430, 200)
# The wall, from four pixels beyond her hair.
BESIDE_HAIR = (382, 70, 388, 100)


def shoot(command):
    clip = plain(int.from_bytes(bytes(GAME), "big"))
    encoder = "video/x-raw,format=RGB ! pngenc"
    return Image.open(io.BytesIO(render(command, ROOM, clip, encoder))).convert("RGB")


def draw(name, old="", new=""):
    command = recipes("people.md")[f"people-{name}"]
    tap.require_element("facedetect" if name == "face" else "personmatte")
    assert old in command
    return shoot(command.replace(old, new))


def camera(steps=""):
    return shoot(f"gst-launch-1.0 v4l2src {steps} ! videoconvert ! autovideosink")


def difference(first, second, box):
    return max(top for _, top in ImageChops.difference(first, second).crop(box).getextrema())


def detail(picture, box):
    grey = picture.convert("L")
    fine = ImageChops.difference(grey, grey.filter(ImageFilter.GaussianBlur(2)))
    return ImageStat.Stat(fine.crop(box)).mean[0]


def brightness(picture, box):
    return ImageStat.Stat(picture.convert("L").crop(box)).mean[0]


def is_game(picture, box):
    return picture.crop(box).getextrema() == tuple(zip(GAME, GAME))


def test_blurred_room():
    before, after = camera(), draw("blurred")
    assert difference(before, after, FACE) == 0
    for box in (FLAG, SHUTTLE):
        assert detail(after, box) < detail(before, box) / 8
    # Her dark hair does not spread onto the wall, as it does in a plain blur.
    halo = draw("blurred", "region=background")
    assert brightness(before, BESIDE_HAIR) - brightness(halo, BESIDE_HAIR) > 15
    assert abs(brightness(before, BESIDE_HAIR) - brightness(after, BESIDE_HAIR)) < 5


def test_drawn_room():
    before, after = camera(), draw("drawn")
    assert difference(before, after, FACE) == 0
    all_drawn = draw("drawn", "region=background")
    for box in (FLAG, SHUTTLE, WALL):
        assert difference(all_drawn, after, box) == 0
    assert brightness(after, WALL) > 235 and detail(after, SHUTTLE) > 3


def test_sticker():
    before, after = camera("! videoconvert ! video/x-raw,format=RGBA"), draw("sticker")
    assert difference(before, after, FACE) == 0
    assert all(is_game(after, box) for box in (FLAG, SHUTTLE))
    # Beside her head: a white border of 6 pixels in every row, with no step, and then a shadow.
    ends = []
    for y in range(60, 110):
        white = [x for x in range(340, 400) if min(after.getpixel((x, y))) > 245]
        assert 5 <= len(white) <= 9 and white[-1] - white[0] < 9, y
        assert after.getpixel((white[-1] + 3, y))[1] < GAME[1] - 10, y
        ends.append(white[-1])
    assert all(abs(first - second) <= 1 for first, second in zip(ends, ends[1:]))


def test_neon_figure():
    after = draw("neon")
    assert all(is_game(after, box) for box in (FLAG, SHUTTLE))
    levels = sorted(max(pixel) for pixel in after.crop(FACE).getdata())
    assert levels[len(levels) // 4] < 20 and levels[-len(levels) // 40] > 200


def test_new_background():
    before, after = camera("! videoconvert ! video/x-raw,format=RGBA"), draw("background")
    empty = draw("background", "name=mix", "name=mix sink_1::alpha=0")
    assert difference(before, after, FACE) == 0 and difference(before, empty, FACE) > 100
    for box in (FLAG, SHUTTLE, WALL, BESIDE_HAIR):
        assert difference(empty, after, box) == 0


def test_blurred_face_box():
    before, after = camera("! videoconvert ! video/x-raw,format=RGB"), draw("face")
    assert detail(after, FACE) < detail(before, FACE) / 8
    for box in (FLAG, SHUTTLE, (0, 260, 640, 360)):
        assert difference(before, after, box) == 0


tap.main(globals())
