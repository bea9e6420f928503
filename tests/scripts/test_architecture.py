"""The plugin's folders and files are as docs/architecture.md says."""

import graphlib
import os
import re
import subprocess
from pathlib import Path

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


def assert_goes_down(uses):
    """Takes pairs of modules, of which the first uses the second."""
    rows = re.findall(r"^\| `([\w/]+)` \|[^|]+\|([^|]*)\|$", PAGE, flags=re.M)
    below = {folder: set(re.findall(r"`([\w/]+)`", others)) for folder, others in rows}

    def reach(folder):
        return {folder}.union(*map(reach, below[folder]))

    assert uses
    for user, used in uses:
        assert os.path.dirname(used) in reach(os.path.dirname(user)), (user, used)


def test_includes_go_down():
    assert_goes_down([(user, used) for user, found in module_includes().items() for used in found])


def test_calls_go_down():
    """A header may declare what a higher folder defines, so this asks the compiled objects."""
    built = (Path(os.environ["BUILD_DIR"]) / "gst").glob("libgststylize*.p/*.o")
    objects = {path.name: path for path in built}
    owners, needs = {}, []
    for path in GST.glob("*/**/*.c"):
        module = str(path.relative_to(GST))
        compiled = objects.get(module.replace("/", "_") + ".o")
        if not compiled:
            tap.require_element("personmatte")
        for line in subprocess.check_output(["nm", "-gP", compiled], text=True).splitlines():
            symbol, kind = line.split()[:2]
            if kind == "U":
                needs.append((module, symbol))
            else:
                owners[symbol] = module
    assert_goes_down([(module, owners[symbol]) for module, symbol in needs if symbol in owners])


def test_only_the_graph_knows_of_rings():
    pattern = re.compile(r"(?<![a-z])ring(s|\b|_)|Ring|stylize_stage_(row|fill|make_next)")
    knowing = {path.parent for path in GST.glob("**/*.[ch]") if pattern.search(path.read_text())}
    assert knowing == {GST / "graph"}


def test_every_effect_file_is_on_the_page():
    sources = {str(path.relative_to(GST / "effects")) for path in GST.glob("effects/**/*.c")}
    listed = re.findall(r"`([\w/-]+\.c)`", "".join(re.findall(r"^\|.*", PAGE, flags=re.M)))
    assert sources == set(listed), sources ^ set(listed)


tap.main(dict(globals()))
