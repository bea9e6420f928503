"""What a video editor does: it saves projects through GES, and seeks in files."""

import re
from pathlib import Path

import gi
import tap
from tap import ROOT, make_clip, run

gi.require_version("Gst", "1.0")
gi.require_version("GES", "1.0")
from gi.repository import Gst  # noqa: E402

Gst.init(None)
from gi.repository import GES, GLib  # noqa: E402

GES.init()


def find_filter(effect):
    return GES.TimelineElement.lookup_child(effect, "look")[1]


def read_settings(element):
    return {spec.name: element.get_property(spec.name) for spec in element.list_properties()
            if spec.name not in ("name", "parent", "look")}


def reopen(timeline):
    uri = Path("project.xges").resolve().as_uri()
    assert timeline.save_to_uri(uri, None, True)
    # GES keeps a project by its URI, so each needs its own.
    Path("project.xges").rename(name := f"{len(list(Path().iterdir()))}.xges")
    project, loop = GES.Project.new(Path(name).resolve().as_uri()), GLib.MainLoop()
    project.connect("loaded", lambda *unused: loop.quit())
    GLib.timeout_add_seconds(60, loop.quit)
    reopened = project.extract()
    loop.run()
    return reopened


def test_a_project_reopens_whole():
    for description, edits in (
        ("olkline", "gain=5 gradient=#ff0000,#0000ff shade=0.5"),
        ("olkline", "look=webcam"),
        ("olkline", "look=webcam gain=5 threshold=0.3"),
        ("olkline look=webcam", "look=default gain=5"),
        ("neonize look=webcam", "gain=5"),
        ("sobeledge", "look=cartoon edge-color=0xff8800 mix=0.5"),
        ("bloom", "look=neon intensity=0.5 sigma=9"),
        ("celoutline", "look=shadow color=0x0000ff"),
    ):
        timeline, clip = GES.Timeline.new_audio_video(), GES.TestClip.new()
        clip.set_duration(Gst.SECOND)
        timeline.append_layer().add_clip(clip)
        clip.add(effect := GES.Effect.new(description))
        for edit in edits.split():
            Gst.util_set_object_arg(find_filter(effect), *edit.split("="))

        reopened = reopen(timeline)
        restored, = reopened.get_layers()[0].get_clips()[0].get_top_effects()
        assert read_settings(find_filter(restored)) == read_settings(find_filter(effect)), edits


def test_a_style_reopens():
    timeline, clip = GES.Timeline.new_audio_video(), GES.TestClip.new()
    clip.set_duration(Gst.SECOND)
    timeline.append_layer().add_clip(clip)
    clip.add(effect := GES.Effect.new("stylize style=neon"))
    GES.TimelineElement.set_child_property(effect, "style", "olkline gain=2 ! bloom")

    reopened = reopen(timeline)
    restored, = reopened.get_layers()[0].get_clips()[0].get_top_effects()
    assert GES.TimelineElement.get_child_property(restored, "style")[1] == "olkline gain=2 ! bloom"


def test_the_recipe():
    make_clip("clip.mp4")
    page = (ROOT / "docs" / "recipes.md").read_text()
    run("bash", "-c", re.search("^ges-launch-1.0 .*", page, flags=re.M)[0])
    run(*"ges-launch-1.0 --load project.xges -o reopened.mp4".split())
    first, second = (
        run(*f"ffmpeg -i {name} -an -frames:v 1 -vf scale=8:8 -f md5 -".split()).stdout
        for name in ("edited.mp4", "reopened.mp4"))
    assert first == second and "look=(int)100" in Path("project.xges").read_text()


def test_files_stay_in_step_after_a_seek():
    def pull_numbers():
        """Of a frame and of its map."""
        frame = sink.emit("try-pull-sample", 60 * Gst.SECOND).get_buffer()
        depth = frame.get_custom_meta("GstStylizeGBufferMeta").get_structure().get_value("depth")
        return frame.extract_dup(0, 1)[0], depth.get_buffer().extract_dup(0, 1)[0]

    run(*"ffmpeg -f lavfi -i color=s=64x48:r=25:d=8,format=gray,geq=lum=N".split(),
        *"-pix_fmt yuvj420p -c:v libx264 -qp 1 -g 25 count.mp4".split())
    # Padded, as tsdemux seeks wildly in a file of only some kilobytes.
    run(*"ffmpeg -i count.mp4 -c copy -muxrate 1M count.ts -c copy count.mkv".split())

    grey = "decodebin ! videoconvert ! video/x-raw,format=GRAY8 ! queue"
    for video, depth in (("mp4", "ts"), ("ts", "mp4"), ("ts", "ts"), ("mp4", "mkv")):
        pipeline = Gst.parse_launch(
            "gbuffermux name=g ! appsink name=sink sync=false max-buffers=2"
            f" filesrc location=count.{video} ! {grey} ! g.video"
            f" filesrc location=count.{depth} ! {grey} ! g.depth")
        sink = pipeline.get_by_name("sink")
        pipeline.set_state(Gst.State.PLAYING)
        try:
            assert pull_numbers() == (0, 0)
            for seconds in (4, 2):
                assert pipeline.seek_simple(Gst.Format.TIME,
                                            Gst.SeekFlags.FLUSH | Gst.SeekFlags.ACCURATE,
                                            seconds * Gst.SECOND)
                pairs = [pull_numbers() for _ in range(30)]
                assert all(frame == map for frame, map in pairs), (video, depth, seconds, pairs)
        finally:
            pipeline.set_state(Gst.State.NULL)


tap.main(dict(globals()))
