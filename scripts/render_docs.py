#!/usr/bin/python3
"""Rewrites the manual's property tables, pictures and chart from the plugin.

Run it inside "meson devenv". With --check it changes nothing, and fails if a
table or the chart is stale.
"""

import re
import shlex
import subprocess
import sys
from pathlib import Path
from typing import Any

import gi
import overlays

gi.require_version("Gst", "1.0")
from gi.repository import GObject, Gst  # noqa: E402

ROOT = Path(__file__).resolve().parents[1]
DOCS = ROOT / "docs"

FILTERS = ["sobeledge", "neonize", "olkline", "bloom", "celoutline"]
SHARED = r"<!-- shared ([\w -]+) -->"
PROPERTY_HEAD = ["| property | range | default | meaning |", "| --- | --- | --- | --- |"]

PORTRAIT = "filesrc location=data/astronaut.jpg ! jpegdec"
# Her head and shoulders, as a webcam would frame them.
FACE = (
    f"{PORTRAIT} ! videoconvert ! videocrop left=70 right=132 top=6 bottom=196"
    " ! videoscale method=lanczos ! video/x-raw,width=512,height=512"
)
NIGHT = "filesrc location=data/rocket.jpg ! jpegdec"
SCENE = "filesrc location=data/scene.png ! pngdec"
KEYED = "filesrc location=data/scene-green.png ! pngdec"
MAPS = (
    "filesrc location=data/scene-depth.png ! pngdec ! g.depth"
    " filesrc location=data/scene-normal.png ! pngdec ! g.normal"
)
PICTURES = {
    "portrait": PORTRAIT,
    "sobeledge": f"{PORTRAIT} ! sobeledge",
    "line-drawing": f"{PORTRAIT} ! sobeledge look=line-drawing",
    "comic": f"{PORTRAIT} ! sobeledge look=comic",
    "line-art": f"{FACE} ! olkline look=portrait",
    "graphite": f"{FACE} ! sobeledge look=portrait",
    "illustration": f"{FACE} ! sobeledge look=illustration",
    "neon-portrait": f"{FACE} ! neonize look=portrait ! bloom look=neon",
    "ink": f"{PORTRAIT} ! sobeledge look=webcam",
    "cartoon": f"{PORTRAIT} ! sobeledge look=cartoon",
    "neon-webcam": f"{PORTRAIT} ! neonize look=webcam ! bloom look=neon",
    "olkline-webcam": f"{PORTRAIT} ! olkline look=webcam",
    "neonize": f"{PORTRAIT} ! neonize",
    "neon": f"{PORTRAIT} ! neonize ! bloom look=neon",
    "olkline": f"{PORTRAIT} ! olkline",
    "edge-detect": f"{PORTRAIT} ! olkline look=edge-detect",
    "night": NIGHT,
    "bloom": f"{NIGHT} ! bloom threshold=0.5 levels=2",
    "celoutline": f"{KEYED} ! videoconvert ! alpha method=green ! celoutline size=8"
    " ! celoutline size=4 color=0xf03264 ! compositor background=black",
    "geometry": f"{MAPS} {SCENE} ! gbuffermux name=g ! sobeledge look=geometry",
}


def format_value(spec: Any, value: Any) -> str:
    if isinstance(value, GObject.GEnum):
        return f"`{value.value_nick}`"
    if isinstance(value, bool):
        return str(value).lower()
    if "0xRRGGBB" in spec.blurb:
        return f"`0x{value:06x}`"
    if isinstance(value, str):
        return f"`{value}`"
    return "none" if value is None else f"{value:g}"


def choices(element: Any, name: str) -> list[Any]:
    return list(element.get_property(name).__enum_values__.values())


def format_range(element: Any, spec: Any) -> str:
    if spec.value_type.is_a(GObject.TYPE_ENUM):
        return ", ".join(f"`{choice.value_nick}`" for choice in choices(element, spec.name))
    if "0xRRGGBB" in spec.blurb:
        return "colour"
    if spec.value_type == GObject.TYPE_BOOLEAN:
        return "boolean"
    if spec.value_type == GObject.TYPE_STRING:
        return "text"
    if spec.value_type == GObject.TYPE_STRV:
        return "list of text"
    return f"{spec.minimum:.12g} to {spec.maximum:.12g}"


def format_default(element: Any, spec: Any) -> str:
    if not spec.flags & GObject.ParamFlags.WRITABLE:
        return "read only"
    return format_value(spec, element.get_property(spec.name))


def property_row(element: Any, spec: Any, default: str) -> str:
    return f"| `{spec.name}` | {format_range(element, spec)} | {default} | {spec.blurb} |"


def sharers(name: str) -> dict[str, Any]:
    """The filters in which a shared property means what it means in sobeledge."""
    pages = "".join(page.read_text() for page in DOCS.glob("*.md"))
    if name not in " ".join(re.findall(SHARED, pages)).split():
        return {}
    filters = {kind: Gst.ElementFactory.make(kind) for kind in FILTERS}
    blurb = filters["sobeledge"].find_property(name).blurb
    return {kind: element for kind, element in filters.items()
            if (spec := element.find_property(name)) and spec.blurb == blurb}


def shared_table(names: list[str]) -> list[str]:
    rows = list(PROPERTY_HEAD)
    for name in names:
        kinds: dict[str, list[str]] = {}
        for kind, element in sharers(name).items():
            spec = element.find_property(name)
            kinds.setdefault(format_default(element, spec), []).append(kind)
        usual, *others = kinds
        defaults = [usual, *(f"{value} in {' and '.join(kinds[value])}" for value in others)]
        rows.append(property_row(element, spec, "; ".join(defaults)))
    return rows


def property_table(element: Any) -> list[str]:
    return PROPERTY_HEAD + [
        property_row(element, spec, format_default(element, spec))
        for spec in element.list_properties()
        if spec.owner_type == element.__gtype__ and spec.name != "look"
        and element.get_factory().get_name() not in sharers(spec.name)
    ]


def look_table(element: Any) -> list[str]:
    rows = ["| look | | sets |", "| --- | --- | --- |"]
    for look in choices(element, "look")[1:-1]:  # without default and custom
        description, values = look.value_name.split(": ")
        rows.append(f"| `{look.value_nick}` | {description} | `{values}` |")
    return rows


def with_tables(page: Path) -> str:
    """Fills the space from <!-- properties -->, <!-- looks --> or SHARED to <!-- end -->."""

    def fill(match: re.Match[str]) -> str:
        if match[3]:
            rows = shared_table(match[3].split())
        else:
            table = property_table if match[2] == "properties" else look_table
            rows = table(Gst.ElementFactory.make(page.stem))
        return "\n".join([match[1], *rows, "<!-- end -->"])

    pattern = f"(<!-- (properties|looks) -->|{SHARED}).*?<!-- end -->"
    return re.sub(pattern, fill, page.read_text(), flags=re.S)


def speed_chart() -> str:
    """Bars for each element on I420 and its peer, from the manual's table."""
    row = r"^\| `(\w+)` \| I420 \| ([\d.]+) .* \| `([\w-]+)` \| ([\d.]+) ms \|$"
    races = re.findall(row, (DOCS / "performance.md").read_text(), flags=re.M)
    scale = 420 / max(float(race[3]) for race in races)
    shapes = ['<rect width="660" height="250" fill="white"/>',
              '<text x="10" y="20">Milliseconds for a 1080p I420 frame, on one thread</text>']
    for index, (name, ms, peer, peer_ms) in enumerate(races):
        for line, (label, time, color) in enumerate(
            [(name, ms, "#f03264"), (peer, peer_ms, "#aaaaaa")]
        ):
            y, width = 36 + 54 * index + 21 * line, float(time) * scale
            shapes += [
                f'<text x="170" y="{y + 14}" text-anchor="end">{label}</text>',
                f'<rect x="178" y="{y}" width="{width:.0f}" height="18" fill="{color}"/>',
                f'<text x="{184 + width:.0f}" y="{y + 14}">{time}</text>',
            ]
    head = ('<svg xmlns="http://www.w3.org/2000/svg" width="660" height="250"'
            ' font-family="sans-serif" font-size="13">')
    return "\n".join([head, *shapes, "</svg>", ""])


def lay_out_styles() -> str:
    """The built-in styles in two rows, each with its name, over a plain colour."""
    names = re.findall(r"^\| `([\w-]+)` \|[^|]+\|[^|]+\|$", (DOCS / "stylize.md").read_text(),
                       flags=re.M)
    pads = [f"sink_{n + 1}::xpos={n % 5 * 256} sink_{n + 1}::ypos={n // 5 * 256}"
            for n in range(len(names))]
    tiles = [
        f"{FACE} ! videoconvert ! stylize style={name} ! videoscale method=lanczos"
        " ! video/x-raw,format=RGBA,width=256,height=256"
        f" ! textoverlay text={name} font-desc=\"Sans 36\" ypad=6 shaded-background=true"
        f" shading-value=160 ! grid.sink_{n + 1}"
        for n, name in enumerate(names)
    ]
    return " ".join([
        "videotestsrc pattern=solid-color foreground-color=0xff264678 num-buffers=1",
        "! video/x-raw,format=RGBA,width=1280,height=512 ! grid.sink_0",
        *tiles, "compositor name=grid", *pads,
    ])


def render_pictures() -> None:
    encode = "videoconvert ! video/x-raw,format=Y444,colorimetry=1:4:0:0 ! jpegenc quality=85"
    for name, command in overlays.recipes().items():
        for shade, color in overlays.BACKGROUNDS.items():
            picture = overlays.render(command, overlays.CLOTH, overlays.plain(color), encode)
            (DOCS / "images" / f"{name}-{shade}.jpg").write_bytes(picture)
    for name, command in overlays.recipes("people.md").items():
        picture = overlays.render(command, overlays.ROOM, overlays.GAME, encode)
        (DOCS / "images" / f"{name}.jpg").write_bytes(picture)
    for name, pipeline in {**PICTURES, "styles": lay_out_styles()}.items():
        line = f"gst-launch-1.0 -q {pipeline} ! {encode} ! filesink location=docs/images/{name}.jpg"
        subprocess.run(shlex.split(line), cwd=ROOT, check=True)


def main() -> int:
    Gst.init(None)
    wanted = {page: with_tables(page) for page in DOCS.glob("*.md")}
    wanted[DOCS / "images" / "speed.svg"] = speed_chart()
    stale = [path for path, text in wanted.items() if not path.exists() or path.read_text() != text]

    if sys.argv[1:] == ["--check"]:
        for path in stale:
            print(f"{path.name} is stale: run scripts/render_docs.py", file=sys.stderr)
        return 1 if stale else 0

    for path in stale:
        path.write_text(wanted[path])
    render_pictures()
    return 0


if __name__ == "__main__":
    sys.exit(main())
