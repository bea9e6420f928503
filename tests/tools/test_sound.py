"""Sound comes out whole, on time and from the right speaker, or a warning names the loss."""

import array
from pathlib import Path

import tap
from media import (MOVIES, TONE, copy, count_frames, decode, ffmpeg, join, make_video, probe,
                   stylize)

VIDEO = "-f lavfi -i testsrc2=s=64x48:d={},format=yuv420p".format

# In FFmpeg's names and order.
SPEAKERS = {
    "mono": "FC", "stereo": "FL FR", "2.1": "FL FR LFE", "3.0": "FL FR FC", "4.0": "FL FR FC BC",
    "quad": "FL FR BL BR", "5.0": "FL FR FC BL BR", "5.1": "FL FR FC LFE BL BR",
    "5.1(side)": "FL FR FC LFE SL SR", "6.1": "FL FR FC LFE BC SL SR",
    "7.1": "FL FR FC LFE BL BR SL SR",
}


def roll_call(n_channels, layout):
    """An input whose channels hum in turn, for a fifth of a second each."""
    hums = "|".join(f"between(t*5,{n}.2,{n}.8)*sin(500*t)/2" for n in range(n_channels))
    return f"-f lavfi -i \"aevalsrc='{hums}':c={layout}:s=48000:d={n_channels / 5}\""


def read_channels(name):
    """At 8000 samples a second."""
    n_channels = probe(name, "a")[0]["channels"]
    samples = array.array("f", decode(name, "-map 0:a:0 -ar 8000 -f f32le"))
    return [samples[n::n_channels] for n in range(n_channels)]


def find_answers(name, n_turns):
    """For each turn of a roll call, the channels that sound."""
    channels = read_channels(name)
    loud = max(map(max, channels)) / 4
    return [{n for n, samples in enumerate(channels)
             if max(samples[turn * 1600 + 600:turn * 1600 + 1000]) > loud}
            for turn in range(n_turns)]


def measure(name):
    return len(read_channels(name)[0]) / 8000


def make_tracks(name, delay=0):
    make_video("video.mp4")
    Path("in.srt").write_text("1\n00:00:00,200 --> 00:00:00,800\nHello\n")
    ffmpeg(f"-stream_loop {delay} -i video.mp4 -f lavfi -i sine=d=1 -itsoffset {delay} "
           f"-f lavfi -i sine=d=1 -i in.srt -map 0 -map 1 -map 2 -map 3 -c:v copy -c:a aac "
           f"-ac:a:1 2 -metadata:s:a:0 language=eng -metadata:s:a:1 language=fra {name}")


def test_every_audio_track_is_kept():
    for delay in (0, 15):
        make_tracks("in.mkv", delay)
        for output in MOVIES:
            said = stylize("in.mkv", "-o", output).stderr
            assert [track["channels"] for track in probe(output, "a")] == [1, 2], output
            assert count_frames(output) == 25 * (delay + 1)
            assert "subtitle track 1" in said and len(said.splitlines()) == 1, said


def test_each_channel_keeps_its_speaker():
    stand_ins = {"SL": {"BL"}, "SR": {"BR"}, "BC": {"BL", "BR"}}
    cases = [(layout, "flac", "in.mkv") for layout in SPEAKERS if layout not in ("2.1", "4.0")] + [
        ("2.1", "ac3", "in.mkv"), ("2.1", "pcm_s16le", "in.avi"),
        ("7.1", "aac", "in.mp4"), ("7.1", "libopus", "in.mkv"), ("7.1", "pcm_s16le", "in.mov"),
        ("5.1(side)", "ac3", "in.ts"), ("5.1", "libvorbis", "in.mkv"), ("4.0", "aac", "in.mp4")]
    for layout, codec, name in cases:
        speakers = SPEAKERS[layout].split()
        ffmpeg(f"{VIDEO(2)} {roll_call(len(speakers), layout)} -c:a {codec} {name}")
        for output in ("out.mp4", "out.mkv"):
            said = copy(name, output)
            kept = SPEAKERS[probe(output, "a")[0]["channel_layout"]].split()
            heard = [{kept[n] for n in answer} for answer in find_answers(output, len(speakers))]
            wanted = [{speaker} if speaker in kept else stand_ins[speaker] for speaker in speakers]
            assert heard == wanted, (layout, codec, output, heard)
            is_mixed = len(speakers) > 6 or {"BL", "BR"} in wanted
            assert ("mixed into" in said) == is_mixed, (layout, codec, output, said)


def test_channels_that_name_no_speaker():
    for n_channels, layout in ((3, "3.0"), (4, "quad"), (8, "7.1"), (16, "hexadecagonal")):
        ffmpeg(f"{VIDEO(4)} {roll_call(n_channels, layout)} -c:a pcm_s16le in.mkv")
        for output in ("out.mp4", "out.mkv"):
            said = copy("in.mkv", output)
            answers = find_answers(output, n_channels)
            assert all(answers) and answers[:2] == [{0}, {1}], (n_channels, output, answers)
            assert ("mixed into" in said) == (n_channels > 6), (n_channels, output, said)
            assert said or len(set().union(*answers)) == n_channels


def test_a_change_of_layout_or_rate():
    for first, second in (("-ac 2", "-ac 6"), ("-ac 6", "-ac 1"), ("-ar 48000", "-ar 32000")):
        for codec in ("ac3", "aac"):
            ffmpeg(f"{VIDEO(1)} {TONE(1)} -c:a {codec} {first} 1.ts")
            ffmpeg(f"{VIDEO(1)} {TONE(1)} -c:a {codec} {second} -output_ts_offset 1.05 2.ts")
            join("in.ts", "1.ts", "2.ts")
            for output in ("out.mp4", "out.webm"):
                case = first, second, codec, output
                assert ("mixed into" in copy("in.ts", output)) == (second == "-ac 6"), case
                assert count_frames(output) == 50 and 2 <= measure(output) < 2.2, case
                assert max(max(samples[10000:14000]) for samples in read_channels(output)) > 0.02


def test_an_empty_track():
    for name, codec in (("in.mkv", "aac"), ("in.mkv", "pcm_s16le"), ("in.mp4", "aac")):
        ffmpeg(f"{VIDEO(2)} {TONE(2)} -af aselect=0 -c:a {codec} {name}")
        for output in MOVIES:
            assert not copy(name, output), (name, codec, output)
            assert count_frames(output) == 50, (name, codec, output)


def test_a_short_track():
    for name in ("in.mp4", "in.mov", "in.mkv", "in.ts"):
        for video, sound in ((20, 1), (1, 20)):
            ffmpeg(f"{VIDEO(video)} {TONE(sound)} -c:v libx264 -tune zerolatency -c:a aac {name}")
            assert not copy(name, "out.mp4"), (name, video)
            assert count_frames("out.mp4") == 25 * video, (name, video)
            assert abs(measure("out.mp4") - sound) < 0.07, (name, video)


def test_a_track_that_gstreamer_skips_is_named():
    ffmpeg(f"{VIDEO(1)} {TONE(1)} -c:a dca -strict -2 in.ts")
    said = copy("in.ts", "out.mp4")
    assert bool(probe("out.mp4", "a")) != ("DTS" in said), said


def find_click(name):
    samples = read_channels(name)[0]
    return samples.index(max(samples)) / 8000


def test_sound_is_on_time():
    for rate in (48000, 44100, 8000):
        click = f"-f lavfi -i \"aevalsrc='exp(-pow((t-0.5)*2000,2))':s={rate}:d=1\""
        for name, codec in (("in.mkv", "flac"), ("in.mp4", "aac")):
            ffmpeg(f"{VIDEO(1)} {click} -c:a {codec} {name}")
            for output in MOVIES:
                copy(name, output)
                assert abs(find_click(output) - 0.5) < 0.001, (rate, name, output)
                # FFmpeg counts the 6.5 ms that an Opus decoder skips.
                assert -0.008 < float(probe(output, "a")[0]["start_time"]) <= 0


def test_a_gap_is_not_closed():
    ffmpeg(f"{VIDEO(3)} {TONE(3)} -af \"aselect='not(between(t,1,2))'\" -c:a flac in.mkv")
    for output in ("out.mp4", "out.webm"):
        assert not copy("in.mkv", output)
        samples = read_channels(output)[0]
        assert max(samples[10000:14000]) < 0.01 < max(samples[20000:22000]), output


tap.main(globals())
