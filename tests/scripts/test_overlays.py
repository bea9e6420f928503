"""The pictures that the manual's overlay recipes draw."""

import math
import sys

import gi
import tap
from tap import ROOT

sys.path.append(str(ROOT / "scripts"))
from overlays import BACKGROUNDS, CLOTH, HEIGHT, WIDTH, plain, recipes, render  # noqa: E402

gi.require_version("Gst", "1.0")
gi.require_foreign("cairo")
from gi.repository import Gst  # noqa: E402

PIXELS = [(x, y) for y in range(HEIGHT) for x in range(WIDTH)]
LIGHT, DARK = (tuple(color.to_bytes(3, "big")) for color in BACKGROUNDS.values())


class Layer:
    """A recipe over both backgrounds, with any words in it replaced."""

    def __init__(self, name, old="", new=""):
        command = recipes()[f"overlay-{name}"]
        assert old in command
        self.frames = [render(command.replace(old, new), CLOTH, plain(color))
                       for color in BACKGROUNDS.values()]

    def color(self, x, y, frame=0):
        at = 3 * (y * WIDTH + x)
        return tuple(self.frames[frame][at:at + 3])

    def on_dark(self, x, y):
        return self.color(x, y, 1)

    def alpha(self, x, y):
        """From how much of the difference between the backgrounds is hidden."""
        return 1 - (self.color(x, y)[0] - self.on_dark(x, y)[0]) / (LIGHT[0] - DARK[0])

    def shown(self, least=0.01):
        return {pixel for pixel in PIXELS if self.alpha(*pixel) > least}


def bounds(pixels):
    columns, rows = zip(*pixels)
    return min(columns), min(rows), max(columns), max(rows)


def is_near(color, wanted, steps):
    return all(abs(a - b) <= steps for a, b in zip(color, wanted))


def on_bare_cloth(pixels):
    """Far from the presenter and her shadow."""
    return [(x, y) for x, y in pixels if x < 130 or x > 540 or y < 30]


def test_presenter():
    layer = Layer("presenter")
    keyed = Layer("presenter", "! celoutline look=sticker ! celoutline look=shadow")

    # The cloth is gone, and its lint has not grown.
    assert 0 < len(on_bare_cloth(keyed.shown())) < 300
    for pixel in on_bare_cloth(PIXELS):
        assert layer.color(*pixel) == keyed.color(*pixel), pixel

    # Her face is as it was, and is no green.
    for pixel in [(x, y) for x in range(325, 370) for y in range(130, 190)]:
        assert layer.color(*pixel) == layer.on_dark(*pixel) == keyed.color(*pixel), pixel
    assert layer.color(345, 165)[0] > layer.color(345, 165)[1] + 20

    # Across her head: a white border, no seam, and a shadow on the right that only fades.
    for y in range(110, 135):
        subject = [x for x in range(270, 430) if keyed.alpha(x, y) > 0.95]
        left, right = subject[0], subject[-1]
        assert all(layer.alpha(x, y) == 1 for x in range(left - 10, right + 11)), y
        assert is_near(layer.on_dark(left - 7, y), (255, 255, 255), 20), y
        shadow = [layer.alpha(x, y) for x in range(right + 16, right + 26)]
        assert shadow == sorted(shadow, reverse=True) and 0.3 < shadow[0] < 0.62, y
        assert layer.color(right + 16, y) < LIGHT and layer.alpha(left - 26, y) < 0.05, y


def test_presenter_has_specks_to_remove():
    layer = Layer("presenter", "look=sticker", "look=sticker despeckle=0")
    assert len(on_bare_cloth(layer.shown(0.99))) > 3000


def test_neon():
    layer = Layer("neon")
    lines, glow = layer.shown(0.6), layer.shown(0.05)
    assert 1000 < len(lines) < len(glow) / 3
    assert len(on_bare_cloth(glow)) < 100
    # Most of a line is opaque, unless the camera's picture reaches neonize half transparent.
    assert len(layer.shown(0.9)) > len(lines) / 2
    # It is light, so it darkens nothing that is dark.
    assert all(sum(layer.on_dark(*pixel)) >= sum(DARK) for pixel in glow)


def test_logo():
    layer = Layer("logo")
    # The logo is 240x120, and lies at (200, 120).
    assert bounds(layer.shown(0.9)) == (195, 115, 444, 244)
    assert is_near(layer.on_dark(197, 180), (255, 224, 128), 32)

    # The glow dies away within the padding, so nothing is cut off.
    left, top, right, bottom = bounds(layer.shown(0))
    assert 152 < left < 180 and 72 < top < 100 and 460 < right < 487 and 260 < bottom < 287
    glow = [layer.alpha(x, 180) for x in range(152, 194)]
    assert glow == sorted(glow) and max(b - a for a, b in zip(glow, glow[1:])) < 0.04


def test_logo_needs_its_padding():
    layer = Layer("logo", "=-48", "=0")
    assert bounds(layer.shown(0)) == (152, 72, 391, 191)


def darkest_of_lettering(layer):
    """Not on the outline's rim, where a pixel can seem opaque and still show some shadow."""
    opaque = layer.shown(0.999)
    return min(min(layer.color(x, y)) for x, y in opaque
               if x < 440 and {(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)} <= opaque)


def test_caption():
    layer = Layer("caption")
    assert len(layer.shown(0.999)) > 8000
    assert darkest_of_lettering(layer) >= 254
    assert darkest_of_lettering(Layer("caption", "premultiplied=true")) < 200
    # Nor is there a dark ring between the red dot and its outline.
    ring = [pixel for pixel in PIXELS if math.dist(pixel, (479.5, 179.5)) < 26]
    assert min(layer.on_dark(*pixel)[0] for pixel in ring) >= 253


def test_cairooverlay_is_straight():
    def draw(overlay, context, *times):
        context.set_source_rgba(1, 1, 1, 0.5)
        context.paint()

    Gst.init(None)
    pipeline = Gst.parse_launch(
        "videotestsrc pattern=solid-color foreground-color=0 num-buffers=1"
        " ! video/x-raw,format=BGRA ! cairooverlay name=cairo ! appsink name=sink"
    )
    pipeline.get_by_name("cairo").connect("draw", draw)
    pipeline.set_state(Gst.State.PLAYING)
    pixel = pipeline.get_by_name("sink").emit("pull-sample").get_buffer().extract_dup(0, 4)
    pipeline.set_state(Gst.State.NULL)
    assert is_near(pixel, (255, 255, 255, 128), 1), pixel


def test_fade():
    whole = Layer("fade", "alpha=0.4", "alpha=1")
    assert whole.on_dark(194, 180) == (255, 255, 255) and whole.alpha(210, 180) == 1

    pixels = whole.shown(0)
    for share in (0, 0.1, 0.4, 0.8):
        layer = Layer("fade", "alpha=0.4", f"alpha={share}")
        assert layer.shown(0) <= pixels
        for pixel in pixels:
            wanted = [a + share * (b - a) for a, b in zip(DARK, whole.on_dark(*pixel))]
            # compositor truncates the pad's alpha, the pixel's and the result.
            assert is_near(layer.on_dark(*pixel), wanted, 3), (share, pixel)


tap.main(dict(globals()))
