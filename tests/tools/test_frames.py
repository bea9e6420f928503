"""Every frame that goes in comes out, in order and on time, or a warning names the loss."""

from pathlib import Path

import tap
from media import (MOVIES, TONE, copy, count_frames, decode, ffmpeg, join, make_video, probe,
                   read_times, serve_folder, stylize)
from tap import SAMPLE


def counter(seconds, rate=25, first=0):
    """An input whose frames show their number, in steps of 16 levels: units left, tens right."""
    number = f"(N+{first})"
    return (f'-f lavfi -i "color=s=64x48:r={rate}:d={seconds},format=yuv420p,geq=cb=128:cr=128:'
            f"lum='32+16*mod(if(lt(X,32),{number},floor({number}/10)),10)'\"")


def read_numbers(name):
    frames = decode(name, "-map 0:v -vsync passthrough -vf scale=8:2:flags=area:out_range=tv "
                          "-pix_fmt yuv420p -f rawvideo")
    return [round((frames[at + 1] - 32) / 16) + 10 * round((frames[at + 6] - 32) / 16)
            for at in range(0, len(frames), 24)]


def test_frames_without_times():
    for name, options in (("h264.avi", "-c:v libx264 -bf 3"), ("xvid.avi", "-c:v mpeg4 -bf 2"),
                          ("mpeg2.avi", "-c:v mpeg2video -bf 2"), ("in.mpg", "-bf 2"),
                          ("in.h264", ""), ("in.m2v", "-bf 2"), ("in.mov", "-c:v qtrle"),
                          ("in.mjpeg", "-q:v 2")):
        ffmpeg(f"{counter(2)} {options} {name}")
    ffmpeg("-i xvid.avi -c copy xvid.mp4")
    ffmpeg("-i h264.avi -c copy h264.mp4")
    for name in sorted(Path().iterdir()):
        for output in ("out.mp4", "out.mkv"):
            assert not copy(name, output), name
            assert read_numbers(output) == list(range(50)), (name, output)
            times = read_times(output)
            # A decoder may guess a time that is off by its delay of two frames.
            assert abs(times[-1] - times[0] - 1.96) < 0.09, (name, output, times)


def test_variable_rate():
    make_video("in.mp4", "-vsync vfr", "select='lt(n,12)+not(mod(n,5))'")
    assert count_frames("in.mp4") == 14
    for effect in ("olkline", "olkline transparent=true"):
        for output in MOVIES:
            stylize(effect, "in.mp4", "-o", output)
            assert read_times(output) == read_times("in.mp4"), (effect, output)


def test_trimmed_movies():
    ffmpeg(f"{counter(12)} {TONE(12)} -g 150 whole.mp4")
    for before, after in (("-ss 0.5", ""), ("-ss 5", "-t 3"), ("-ss 5.9", "-t 0.5"),
                          ("-ss 11", ""), ("", "-ss 4"), ("", "-t 2.5")):
        for name in ("in.mp4", "in.mov"):
            ffmpeg(f"{before} -i whole.mp4 {after} -c copy {name}")
            assert not copy(name, "out.mp4"), (before, after)
            # FFmpeg drops the frame that the cut falls in, and GStreamer shows the rest of it.
            numbers = read_numbers("out.mp4")
            assert read_numbers(name) in (numbers, numbers[1:]), (before, after)
            # In packets, as each end is rounded to one.
            assert abs(len(read_times("out.mp4", "a")) - len(read_times(name, "a"))) <= 2


def test_a_movie_from_a_server():
    ffmpeg(f"{counter(8)} {TONE(8)} -g 150 -movflags faststart whole.mp4")
    ffmpeg("-ss 5 -i whole.mp4 -c copy -movflags faststart in.mp4")
    with serve_folder() as address:
        assert not copy(f"{address}/in.mp4", "out.mp4")
    assert count_frames("out.mp4") == 75
    assert abs(float(probe("out.mp4", "a")[0]["duration"]) - 3) < 0.1


def test_changes_in_mid_stream():
    ffmpeg(f"{counter(1)} -c:v libx264 1.ts")
    for rate, options in ((50, ""), (10, ""), (25, "-vf scale=128:96"), (25, "-pix_fmt yuv444p"),
                          (25, "-flags +ildct"), (25, "-colorspace bt709"),
                          (25, "-output_ts_offset 0")):
        ffmpeg(f"{counter(1, rate, 25)} -c:v libx264 -output_ts_offset 1.2 {options} 2.ts")
        join("in.ts", "1.ts", "2.ts")
        for output in MOVIES:
            assert not copy("in.ts", output), (rate, options, output)
            assert read_numbers(output) == list(range(25 + rate)), (rate, options, output)
            times = read_times(output)
            assert abs(times[-1] - times[-6] - 5 / rate) < 0.002, (rate, options, output)


def test_a_change_of_programme():
    ffmpeg(f"{counter(1)} {TONE(1)} -c:v libx264 -c:a aac 1.ts")
    for sound, seconds, warning in ((f"{TONE(1)} -c:a mp2", 2, ""), ("", 1, ""),
                                    (f"{TONE(1)} -map 0 -map 1 -map 1", 2, "in mid-stream")):
        ffmpeg(f"{counter(1, 25, 25)} {sound} -c:v mpeg2video -q:v 2 -mpegts_start_pid 300 "
               "-mpegts_pmt_start_pid 4000 -tables_version 1 -output_ts_offset 1.1 2.ts")
        join("in.ts", "1.ts", "2.ts")
        said = copy("in.ts", "out.mp4")
        assert warning in said and read_numbers("out.mp4") == list(range(50)), (sound, said)
        assert round(float(probe("out.mp4", "a")[0]["duration"])) == seconds, sound


def test_a_change_of_shape():
    make_video("1.ts")
    make_video("2.ts", "-output_ts_offset 2", "scale=200:200,setsar=1")
    join("in.ts", "1.ts", "2.ts")
    for output in MOVIES:
        copy("in.ts", output)
        row = decode(output, "-vsync passthrough -pix_fmt gray -f rawvideo")[-320 * 90:][:320]
        assert count_frames(output) == 50 and probe(output)[0]["width"] == 320, output
        assert max(row[:64] + row[-64:]) < 8 and sum(row[72:-72]) / 176 > 40, output


def test_tracks_that_begin_late():
    for name in ("in.mkv", "in.mp4", "in.ts"):
        for video, sound, offset in ((0, 3, 0), (0.4, 0, 0), (1, 0, 0), (3, 0, 0), (0, 0, 100)):
            ffmpeg(f"-itsoffset {video} {counter(4 - video)} -itsoffset {sound} {TONE(4 - sound)} "
                   f"-vsync passthrough -c:v libx264 -c:a aac -output_ts_offset {offset} {name}")
            for output in ("out.mp4", "out.mkv"):
                case = name, video, sound, offset, output
                said = copy(name, output)
                frames, packets = read_times(output), read_times(output, "a")
                assert len(frames) == 25 * (4 - video), case
                if name == "in.ts" and video >= 1:
                    assert "may be out of step" in said, case
                    continue
                assert not said, (case, said)
                # Two packets of AAC and a frame.
                assert abs(frames[0] - packets[0] - video + sound) < 0.09, case
                assert abs(frames[-1] - packets[-1]) < 0.09, case


def test_a_cut_file_is_named():
    Path("half.webm").write_bytes(SAMPLE.read_bytes()[:SAMPLE.stat().st_size // 2])
    done = stylize("half.webm", "-o", "out.mp4")
    assert "of 4.0 seconds" in done.stderr and "with parts missing" in done.stdout

    for name in ("in.mp4", "in.mkv"):
        ffmpeg(f'-i "{SAMPLE}" {TONE(4)} -g 10 -movflags faststart {name}')
        whole = Path(name).read_bytes()
        Path(name).write_bytes(whole[:len(whole) // 2])
        done = stylize(name, "-o", "out.mp4", check=False)
        assert done.stderr and (done.returncode or "with parts missing" in done.stdout), name


def test_frames_that_cannot_be_decoded_are_named():
    ffmpeg(f"{counter(2)} -c:v mjpeg whole.mkv")
    ffmpeg("-i whole.mkv -c copy -bsf:v \"noise=amount='between(n,20,26)'\" in.mkv")
    assert "0.3 seconds of the video cannot be decoded" in copy("in.mkv", "out.mp4")


def test_frames_lost_on_the_way_are_counted():
    done = stylize("bloom ! identity drop-probability=0.5", SAMPLE, "-o", "out.mkv")
    assert f"only {count_frames('out.mkv')} of 100 frames" in done.stderr
    assert "with parts missing" in done.stdout
    assert "missing" not in stylize(SAMPLE, "-o", "out.mkv").stdout


tap.main(globals())
