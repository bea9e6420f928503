#!/usr/bin/python3
"""Shows the camera, and fades to each style whose number or name is typed.

The arguments, if any, are the video's source and its sink.
"""

import sys
from typing import Any

import gi

gi.require_version("Gst", "1.0")
from gi.repository import Gst  # noqa: E402


def report(bus: Any, message: Any) -> Any:
    """A style that cannot be used gives a warning, and the old one stays."""
    if message.type == Gst.MessageType.WARNING:
        print(message.parse_warning()[0].message, file=sys.stderr)
    elif message.type == Gst.MessageType.ERROR:
        print(message.parse_error()[0].message, file=sys.stderr)
    return Gst.BusSyncReply.DROP


def main(source: str = "v4l2src", sink: str = "autovideosink") -> int:
    Gst.init(None)
    # The compositor lays the cut-out styles on a checkerboard.
    pipeline = Gst.parse_launch(
        f"{source} ! videoconvert ! stylize name=look transparent=true"
        f" ! compositor ! videoconvert ! {sink}"
    )
    stylize = pipeline.get_by_name("look")
    menu = {str(number): name for number, name in enumerate(stylize.props.styles)}
    pipeline.get_bus().set_sync_handler(report)

    playing = pipeline.set_state(Gst.State.PLAYING) != Gst.StateChangeReturn.FAILURE
    if playing:
        print("\n".join(f"{number:>2} {name}" for number, name in menu.items()), flush=True)
        for line in sys.stdin:
            stylize.props.style = menu.get(line.strip(), line.strip())
            print(f"The style is {stylize.props.style}.", flush=True)
    pipeline.set_state(Gst.State.NULL)
    return 0 if playing else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
