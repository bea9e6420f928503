"""Runs the manual's overlay recipes over a plain background, for its pictures and their tests."""

import re
import shlex
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
WIDTH, HEIGHT = 640, 360
BACKGROUNDS = {"light": 0xE8E0D0, "dark": 0x181C30}
CAMERA = "filesrc location=data/presenter.jpg ! jpegdec ! imagefreeze num-buffers=3"


def recipes() -> dict[str, str]:
    """From the name in a recipe's pictures to its command."""
    page = (ROOT / "docs" / "recipes.md").read_text().replace("\\\n", " ")
    found = re.findall(r"images/(overlay-\w+)-light\.jpg.*?```sh\n(.*?)\n```", page, flags=re.S)
    return {name: " ".join(command.split()) for name, command in found}


def render(command: str, background: int, encoder: str = "video/x-raw,format=RGB") -> bytes:
    """The third and last frame, which shows whether a still layer has stayed."""
    clip = (
        f"videotestsrc pattern=solid-color foreground-color={0xFF000000 | background}"
        f" num-buffers=3 ! video/x-raw,format=BGRA,width={WIDTH},height={HEIGHT},framerate=25/1"
    )
    with tempfile.TemporaryDirectory() as directory:
        for old, new in [
            ("filesrc location=clip.mp4 ! decodebin", clip),
            ("v4l2src", CAMERA),
            ("autovideosink", f"{encoder} ! multifilesink location={directory}/%d"),
        ]:
            command = command.replace(old, new)
        subprocess.run(
            shlex.split(command), cwd=ROOT, check=True, stdout=subprocess.DEVNULL, timeout=300
        )
        return (Path(directory) / "2").read_bytes()
