"""Runs the manual's recipes for overlays and people, for its pictures and their tests."""

import re
import shlex
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
WIDTH, HEIGHT = 640, 360
BACKGROUNDS = {"light": 0xE8E0D0, "dark": 0x181C30}
CLOTH = "filesrc location=data/presenter.jpg ! jpegdec ! imagefreeze num-buffers=3"
ROOM = (
    "filesrc location=data/astronaut.jpg ! jpegdec ! videoconvert ! videocrop bottom=224"
    f" ! videoscale method=lanczos ! video/x-raw,format=I420,width={WIDTH},height={HEIGHT}"
    " ! imagefreeze num-buffers=3"
)
GAME = (
    "filesrc location=data/scene.png ! pngdec ! aspectratiocrop aspect-ratio=16/9 ! videoscale"
    f" ! video/x-raw,width={WIDTH},height={HEIGHT},pixel-aspect-ratio=1/1"
    " ! imagefreeze num-buffers=3"
)


def recipes(page: str = "recipes.md") -> dict[str, str]:
    """From the name in a recipe's pictures to its command."""
    text = (ROOT / "docs" / page).read_text().replace("\\\n", " ")
    found = re.findall(r"images/(\w+-\w+)(?:-light)?\.jpg.*?```sh\n(.*?)\n```", text, flags=re.S)
    return {name: " ".join(command.split()) for name, command in found}


def plain(color: int) -> str:
    return (
        f"videotestsrc pattern=solid-color foreground-color={0xFF000000 | color}"
        f" num-buffers=3 ! video/x-raw,format=BGRA,width={WIDTH},height={HEIGHT},framerate=25/1"
    )


def render(command: str, camera: str, clip: str, encoder: str = "video/x-raw,format=RGB") -> bytes:
    """The third and last frame, which shows whether a still layer has stayed."""
    with tempfile.TemporaryDirectory() as directory:
        for old, new in [
            ("filesrc location=clip.mp4 ! decodebin", clip),
            ("v4l2src", camera),
            ("autovideosink", f"{encoder} ! multifilesink location={directory}/%d"),
        ]:
            command = command.replace(old, new)
        subprocess.run(
            shlex.split(command), cwd=ROOT, check=True, stdout=subprocess.DEVNULL, timeout=300
        )
        return (Path(directory) / "2").read_bytes()
