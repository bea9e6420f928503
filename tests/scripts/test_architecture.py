"""The plugin's includes and files are as docs/architecture.md says."""

import graphlib
import re

import tap
from tap import ROOT

GST = ROOT / "gst"
PAGE = (ROOT / "docs" / "architecture.md").read_text()


def module_includes():
    """From "frame/band", a source and its header together, to the modules that it includes."""
    graph = {}
    for path in GST.glob("*/**/*.[ch]"):
        module = str(path.relative_to(GST).with_suffix(""))
        found = re.findall(r'^#include "((?!orc/).+/.+)\.h"', path.read_text(), flags=re.M)
        graph.setdefault(module, set()).update(set(found) - {module})
    assert any(graph.values())
    return graph


def test_no_circle_of_includes():
    graphlib.TopologicalSorter(module_includes()).prepare()


def test_rooms_include_only_those_below():
    rows = re.findall(r"^\| `(\w+)` \|[^|]+\|([^|]*)\|$", PAGE, flags=re.M)
    allowed = {room: {room, *re.findall(r"`(\w+)`", others)} for room, others in rows}
    for module, included in module_includes().items():
        for other in included:
            assert other.split("/")[0] in allowed[module.split("/")[0]], (module, other)


def test_every_effect_file_is_on_the_page():
    sources = {str(path.relative_to(GST / "effects")) for path in GST.glob("effects/**/*.c")}
    listed = re.findall(r"`([\w/-]+\.c)`", "".join(re.findall(r"^\|.*", PAGE, flags=re.M)))
    assert sources == set(listed), sources ^ set(listed)


tap.main(dict(globals()))
