"""Every gst-launch line in the manual and the elements' comments, and the tables."""

import functools
import re
import subprocess
import sys
from pathlib import Path

import tap
from tap import BUILD, ROOT, find_udp_port, make_clip, run, tag_rotation

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
TEST_VIDEO = "videotestsrc num-buffers=15"

# Devices and servers, and what stands in for them.
STAND_INS = [
    (r"v4l2src[^!]*! image/jpeg(\S*)", rf"{TEST_VIDEO} ! video/x-raw\1 ! jpegenc"),
    (r"(v4l2src|libcamerasrc)[^!]*", f"{TEST_VIDEO} "),
    (r"(videotestsrc|imagefreeze)(?! num-buffers)", r"\1 num-buffers=15"),
    (r"autoaudiosrc", "audiotestsrc num-buffers=15"),
    (r"(autovideosink|(v4l2sink|rtmp2sink|srtsink)( [\w-]+=\S+)*)", "fakesink"),
]


def launch_lines(path):
    text = path.read_text().replace("\\\n", " ")
    lines = re.findall(r"gst-launch-1\.0 [^\n`|]*![^\n`|]*", text)
    return [" ".join(line.split()) for line in lines]


def with_stand_ins(line, stand_ins=STAND_INS):
    for pattern, replacement in stand_ins:
        line = re.sub(pattern, replacement, line)
    return line


def check_line(line):
    for optional in {"personmatte", "facedetect"}.intersection(line.split()):
        tap.require_element(optional)
    Path("data").symlink_to(ROOT / "data")
    if "clip.mp4" in line:
        make_clip("clip.mp4")
    done = run("bash", "-c", with_stand_ins(line))
    assert "Got EOS" in done.stdout and "WARNING" not in done.stderr + done.stdout, done


def test_srt_over_loopback():
    lines = launch_lines(ROOT / "docs" / "recipes.md")
    address = f"srt://127.0.0.1:{find_udp_port()}"
    here = (r"srt://[\w.]*:\d+", address)
    sender = with_stand_ins(
        next(line for line in lines if "srtsink" in line),
        [here, (r"v4l2src[^!]*", "videotestsrc is-live=true ")],
    )
    receiver = with_stand_ins(
        next(line for line in lines if "srtsrc" in line),
        [here, ("autovideosink", "identity eos-after=11 ! filesink location=out.yuv")],
    )
    with subprocess.Popen(["bash", "-c", f"exec {sender}"], stdout=subprocess.DEVNULL) as sending:
        try:
            run("bash", "-c", receiver)
        finally:
            sending.kill()
    assert Path("out.yuv").stat().st_size >= 10 * 320 * 240


def test_file_recipe_on_a_silent_turned_clip():
    line = next(line for line in launch_lines(ROOT / "docs" / "recipes.md") if "out.mp4" in line)
    run("gst-launch-1.0", *f"{TEST_VIDEO} ! video/x-raw,format=Y444 ! x264enc".split(),
        *"! mp4mux ! filesink location=level.mp4".split())
    tag_rotation("level.mp4", 90, "clip.mp4")
    run("bash", "-c", line)
    video = run(*"ffprobe -v error -of csv=p=0 out.mp4 -show_entries".split(),
                "stream=width,height,pix_fmt,nb_frames:stream_side_data=rotation").stdout
    assert video.strip() == "240,320,yuv420p,15", video


def test_command_examples():
    if not (BUILD / "tools" / "gst-stylize").exists():
        raise tap.Skip("built without the tools")
    make_clip("phone.mov")
    Path("logo.png").symlink_to(ROOT / "data" / "logo.png")
    page = (ROOT / "docs" / "command.md").read_text()
    for line, output in re.findall(r"^(gst-stylize .* -o (.*))", page, flags=re.M):
        run("bash", "-c", f"{BUILD}/tools/{line}")
        made = list(Path(output).iterdir()) if output.endswith("/") else [Path(output)]
        assert made and all(path.stat().st_size > 1000 for path in made), line


def test_tables_are_current():
    run(sys.executable, ROOT / "scripts" / "render_docs.py", "--check")


def test_links():
    for page in PAGES:
        for name, anchor in re.findall(r"\]\(([^)#:]*)#?([\w-]*)\)", page.read_text()):
            target = page.parent / name if name else page
            assert target.exists(), f"{page.name} links to {name}"
            if anchor:
                titles = re.findall(r"^#+ (.*)", target.read_text().lower(), flags=re.M)
                anchors = [re.sub(r"[^\w -]", "", title).replace(" ", "-") for title in titles]
                assert anchor in anchors, (page.name, anchor)


tests = dict(globals())
for source in [*PAGES, *sorted((ROOT / "gst").glob("*/gst*.c"))]:
    for index, found in enumerate(launch_lines(source), 1):
        if "srtsrc" not in found:
            tests[f"test_{source.name}_line_{index}"] = functools.partial(check_line, found)
tap.main(tests)
