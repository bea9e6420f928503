"""scripts/demo, as a user without a display runs it."""

import os
import signal
import subprocess
from pathlib import Path

import tap
from tap import ROOT, SAMPLE, make_clip, run

DEMO = ROOT / "scripts" / "demo"
HEADLESS = {
    name: value
    for name, value in os.environ.items()
    if name not in ("DISPLAY", "WAYLAND_DISPLAY", "GST_PLUGIN_PATH_1_0", "GST_REGISTRY_1_0")
}


def demo(*arguments, **options):
    return run(DEMO, *arguments, env=HEADLESS, **options)


def streams(name):
    return run("gst-discoverer-1.0", name).stdout


def test_sample_without_camera():
    if Path("/dev/video0").exists():
        raise tap.Skip("this machine has a camera")
    said = demo().stdout
    assert "gst-launch-1.0 " in said and f"Wrote {Path('olkline.mp4').resolve()}" in said
    assert "! olkline look=webcam !" in said
    assert "Duration: 0:00:04" in streams("olkline.mp4")


def test_keeps_audio():
    make_clip("my clip é.mp4")
    for output in ("a b.mp4", "out.mkv", "out.webm"):
        assert "%" in demo("neonize ! bloom look=neon", "my clip é.mp4", "-o", output).stdout
        assert "Channels: 1" in streams(output) and "Width: 640" in streams(output)


def test_still_picture():
    demo("sobeledge look=comic", ROOT / "data" / "rocket.jpg")
    assert "Height: 427" in streams("sobeledge.png")
    demo(ROOT / "data" / "rocket.jpg", "-o", "still.mp4")
    assert "Duration: 0:00:03" in streams("still.mp4")
    demo("celoutline", SAMPLE.as_uri(), "-o", "frame.jpg")
    assert "Height: 360" in streams("frame.jpg")


def test_failures_leave_the_output_alone():
    Path("text.mp4").write_text("not a video")
    Path("out.mp4").write_text("precious")
    for arguments, cause in (
        (["missing.mp4"], "no such file"),
        (["text.mp4"], "cannot decode"),
        (["olkline gradient=nonsense", SAMPLE], "nonsense"),
        (["bloom colour=1", SAMPLE], "colour"),
    ):
        done = demo(*arguments, "-o", "out.mp4", check=False)
        assert done.returncode != 0 and cause in done.stderr, done.stderr
        assert len(done.stderr.splitlines()) == 1, done.stderr
    assert Path("out.mp4").read_text() == "precious"
    assert sorted(os.listdir()) == ["out.mp4", "text.mp4"]


def test_interruption_leaves_the_output_alone():
    Path("out.mp4").write_text("precious")
    process = subprocess.Popen(
        [DEMO, "bloom ! identity sleep-time=200000", SAMPLE, "-o", "out.mp4"],
        env=HEADLESS, stdout=subprocess.PIPE, text=True, start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    next(line for line in process.stdout if line.startswith("progress"))
    os.killpg(process.pid, signal.SIGINT)
    process.communicate()
    assert process.returncode != 0
    assert os.listdir() == ["out.mp4"] and Path("out.mp4").read_text() == "precious"


tap.main(globals())
