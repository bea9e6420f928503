"""Neither a recording nor an older file is lost, whatever happens."""

import os
import resource
import signal
import stat
from pathlib import Path

import tap
from media import (LIVE, MOVIES, PORTRAIT, add_device, count_frames, decode, make_video, probe,
                   raw_mode, refusal, serve, start, stylize)
from tap import SAMPLE, find_udp_port, run

RATE = 30


def add_camera(pattern="smpte"):
    add_device("Desk", f"{LIVE} pattern={pattern}", raw_mode(320, 240, RATE))


def await_seconds(process, seconds):
    """Returns what it has said, once that much is recorded."""
    said = ""
    for line in process.stdout:
        said += line
        if line.startswith("progress") and int(line.split()[1]) >= seconds:
            return said
    raise AssertionError(said + process.stderr.read())


def limit_files(size):
    """Longer files cannot be written. As on a full disk, that raises no signal."""
    def limit():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

    return limit


def assert_gstreamer_plays_all(name):
    said = run("gst-launch-1.0", "-v", "uridecodebin", f"uri={Path(name).resolve().as_uri()}",
               *"! video/x-raw ! fakesink silent=false".split()).stdout
    assert said.count("last-message = chain") == count_frames(name), name


def list_files():
    return sorted(set(os.listdir()) - {"devices.ini"})


def test_interruption_ends_a_recording():
    add_camera()
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        with start("-o", f"{number}.mp4") as process:
            await_seconds(process, 2)
            process.send_signal(number)
            assert process.wait(60) == 0
        # The time counts from before the camera's first frame, which may take up to a second.
        assert count_frames(f"{number}.mp4") >= (2 - 1) * RATE


def test_a_finished_recording_is_a_plain_file():
    add_device("Desk", "videotestsrc num-buffers=90", raw_mode(320, 240, RATE))
    for output in MOVIES:
        stylize("-o", output)
        said = run("ffprobe", "-v", "trace", output).stderr
        assert count_frames(output) == 90 and "Duration: 00:00:03.00" in said, output
        assert "type:'moof'" not in said and "type:'mvex'" not in said, output


def test_a_killed_recording_plays():
    # Black makes so few bytes that any buffer would hold them all. Cameras begin late.
    add_camera("black timestamp-offset=200000000")
    for output in MOVIES:
        with start("-o", output) as process:
            said = await_seconds(process, 3)
            process.kill()
        assert f"Recording to {Path(output).resolve()}" in said
        assert count_frames(output) >= (3 - 2) * RATE, output
        assert_gstreamer_plays_all(output)
    assert list_files() == sorted(MOVIES)


def test_a_killed_recording_keeps_its_sound():
    uri = f"udp://127.0.0.1:{find_udp_port()}"
    with serve(*f"ffmpeg -nostdin -v error -re -f lavfi -i testsrc2=r={RATE}[out0];sine[out1] -g 5 "
               f"-c:a mp2 -f mpegts {uri}?pkt_size=1316".split()):
        for output in MOVIES:
            with start(uri, "-o", output) as process:
                await_seconds(process, 4)
                process.kill()
            # The time counts from before the first key frame, which may take up to a second.
            assert count_frames(output) >= (4 - 1 - 2) * RATE, output
            assert_gstreamer_plays_all(output)
            assert len(decode(output, "-vn -ar 1000 -ac 1 -f u8")) >= 1000, output
            # A packet whose duration the index lacks shares its time with the next.
            for kind in "av":
                times = run("ffprobe", "-v", "error", "-select_streams", kind, "-show_entries",
                            "packet=pts", "-of", "default=nw=1:nk=1", output).stdout.split()
                assert len(set(times)) == len(times), (output, kind)


def test_a_full_disk_leaves_the_recording():
    add_camera("snow")
    stylize("bloom ! identity eos-after=121", "-o", "whole.mkv")
    stylize("bloom ! identity eos-after=121", "-o", "whole.webm")
    for output in MOVIES:
        four_seconds = os.path.getsize("whole.webm" if output == "out.webm" else "whole.mkv")
        done = stylize("bloom", "-o", output, check=False, preexec_fn=limit_files(four_seconds))
        assert done.returncode == 1 and len(done.stderr.splitlines()) == 1, done
        assert f"What was recorded is in {Path(output).resolve()}" in done.stdout
        assert count_frames(output) >= (4 - 2) * RATE, output


def test_a_disk_that_fills_within_an_index():
    # With no clock to wait for, this camera makes the same file each time.
    add_device("Desk", "videotestsrc pattern=snow num-buffers=90", raw_mode(320, 240, RATE))
    stylize("bloom", "-o", "whole.mp4")
    whole = Path("whole.mp4").read_bytes()
    for index in (b"moof", b"moov"):
        start_of_last = whole.rindex(index)
        for size in range(start_of_last, start_of_last + 100, 11):
            refusal("bloom", "-o", "out.mp4", preexec_fn=limit_files(size))
            assert count_frames("out.mp4") >= 90 - RATE, (index, size)


def test_a_recording_needs_no_last_rename():
    add_camera()
    os.mkdir("here")
    with start("-o", "here/out.mp4") as process:
        await_seconds(process, 2)
        os.rename("here", "moved")
        process.terminate()
        assert process.wait(60) == 0
    assert count_frames("moved/out.mp4") >= (2 - 1) * RATE


def test_a_failure_leaves_what_was_recorded():
    add_camera()
    assert "as requested" in refusal("bloom ! identity error-after=26", "-o", "out.mp4")
    assert count_frames("out.mp4") == 25


def test_a_failure_leaves_the_older_file():
    add_camera()
    Path("out.mp4").write_text("older")
    refusal("bloom ! identity error-after=1", "-o", "out.mp4")
    refusal(SAMPLE, "-o", "out.mp4", preexec_fn=limit_files(100000))
    assert Path("out.mp4").read_text() == "older" and list_files() == ["out.mp4"]


def test_an_unasked_output_keeps_the_older_file():
    contents = []
    for gain in (1, 2, 3):
        said = stylize(f"neonize gain={gain}", PORTRAIT).stdout
        contents.append(Path("neonize.png").read_bytes())
    names = ("neonize.older.png", "neonize.older-2.png", "neonize.png")
    assert "neonize.older-2.png" in said
    assert [Path(name).read_bytes() for name in names] == contents


def test_overwriting_keeps_permissions_and_follows_links():
    os.mkdir("far")
    os.symlink("far/out.png", "link.png")
    stylize(PORTRAIT, "-o", "link.png")
    for mode in (0o600, 0o664):
        Path("far/out.png").write_text("older")
        os.chmod("far/out.png", mode)
        stylize(PORTRAIT, "-o", "link.png")
        assert stat.S_IMODE(os.stat("far/out.png").st_mode) == mode
        assert os.path.islink("link.png") and probe("far/out.png")
    assert os.listdir("far") == ["out.png"]


def test_writing_over_the_input_keeps_it():
    make_video("a b.mp4")
    os.symlink("a b.mp4", "link.mp4")
    uri = Path("a b.mp4").resolve().as_uri()
    for number, name in (("", "a b.mp4"), ("-2", "link.mp4"), ("-3", uri)):
        before, kept = Path("a b.mp4").read_bytes(), f"a b.original{number}.mp4"
        assert kept in stylize(name, "-o", "a b.mp4").stdout
        assert Path(kept).read_bytes() == before != Path("a b.mp4").read_bytes()


tap.main(globals())
