#!/usr/bin/python3
"""Runs the pipeline that its arguments spell, and feeds "appsrc name=caption" from Cairo."""

import math
import sys

import cairo
import gi

gi.require_version("Gst", "1.0")
from gi.repository import Gst  # noqa: E402

WIDTH, HEIGHT = 480, 160
# Cairo's ARGB32 on a little-endian CPU. No field can say that it is premultiplied.
CAPS = f"video/x-raw,format=BGRA,width={WIDTH},height={HEIGHT},framerate=0/1"


def draw_caption() -> bytes:
    surface = cairo.ImageSurface(cairo.FORMAT_ARGB32, WIDTH, HEIGHT)
    context = cairo.Context(surface)
    context.set_source_rgb(1, 1, 1)
    context.select_font_face("sans-serif", cairo.FONT_SLANT_NORMAL, cairo.FONT_WEIGHT_NORMAL)
    context.set_font_size(80)
    context.move_to(60, 108)
    context.show_text("ON AIR")
    context.set_source_rgb(1, 0.2, 0.2)
    context.new_path()
    context.arc(400, 80, 24, 0, math.tau)
    context.fill()
    surface.flush()
    return bytes(surface.get_data())


def main() -> None:
    Gst.init(None)
    pipeline = Gst.parse_launchv(sys.argv[1:])
    source = pipeline.get_by_name("caption")
    source.set_property("caps", Gst.Caps.from_string(CAPS))
    source.set_property("format", Gst.Format.TIME)
    pipeline.set_state(Gst.State.PLAYING)

    buffer = Gst.Buffer.new_wrapped(draw_caption())
    buffer.pts = 0
    source.emit("push-buffer", buffer)
    source.emit("end-of-stream")

    message = pipeline.get_bus().timed_pop_filtered(
        Gst.CLOCK_TIME_NONE, Gst.MessageType.EOS | Gst.MessageType.ERROR
    )
    pipeline.set_state(Gst.State.NULL)
    if message.type == Gst.MessageType.ERROR:
        sys.exit(message.parse_error()[0].message)


if __name__ == "__main__":
    main()
