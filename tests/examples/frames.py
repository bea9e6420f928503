#!/usr/bin/python3
"""Feeds frames of a moving square through sobeledge, and prints what comes out."""

import gi

gi.require_version("Gst", "1.0")
from gi.repository import Gst  # noqa: E402

# GStreamer pads rows to four bytes; this width needs none.
WIDTH, HEIGHT, FPS = 32, 12, 30


def square_at(left: int) -> bytes:
    return bytes(
        255 if left <= x < left + 10 and 3 <= y < 9 else 0
        for y in range(HEIGHT)
        for x in range(WIDTH)
    )


def main() -> None:
    Gst.init(None)
    pipeline = Gst.parse_launch(
        "appsrc name=source format=time"
        f" caps=video/x-raw,format=GRAY8,width={WIDTH},height={HEIGHT},framerate={FPS}/1"
        " ! sobeledge ! appsink name=sink sync=false"
    )
    source, sink = pipeline.get_by_name("source"), pipeline.get_by_name("sink")
    pipeline.set_state(Gst.State.PLAYING)

    for frame in range(3):
        buffer = Gst.Buffer.new_wrapped(square_at(2 + 8 * frame))
        buffer.pts = frame * Gst.SECOND // FPS
        source.emit("push-buffer", buffer)

        edges = sink.emit("pull-sample").get_buffer().extract_dup(0, WIDTH * HEIGHT)
        for y in range(HEIGHT):
            print("".join("#" if value else "." for value in edges[y * WIDTH:(y + 1) * WIDTH]))
        print()

    pipeline.set_state(Gst.State.NULL)


if __name__ == "__main__":
    main()
