"""Each way to install, tried outside the checkout."""

import os
import re
import shutil
from pathlib import Path

import tap
from tap import BUILD, ROOT, SAMPLE, run

COMMITTER = ["-c", "user.name=test", "-c", "user.email=test@localhost"]


def new_user():
    Path("home").mkdir(exist_ok=True)
    return {"PATH": "/usr/bin:/bin", "HOME": str(Path("home").resolve())}


def clone():
    """Through a repository of the working tree, so that it has no need of a commit."""
    skipped = shutil.ignore_patterns(".git", "build", "build-*", "__pycache__")
    shutil.copytree(ROOT, "origin", ignore=skipped)
    for command in (["init"], ["add", "."], [*COMMITTER, "commit", "-m", "Snapshot"]):
        run("git", *command, cwd="origin")
    run("git", "clone", Path("origin").resolve().as_uri(), "clone")
    # As after an earlier fetch, so that these tests need no network.
    for model in ROOT.glob("data/*.tflite"):
        shutil.copy(model, "clone/data")
    return Path("clone").resolve()


def assert_draws(environment):
    run(
        "gst-launch-1.0", "filesrc", f"location={SAMPLE}",
        *"! decodebin ! olkline ! filesink location=out.yuv".split(), env=environment,
    )
    frames = Path("out.yuv").read_bytes()
    assert len(frames) == 100 * 640 * 360 * 3 // 2
    assert sum(frames[:640 * 360]) / (640 * 360) > 200, "it is not mostly paper"


def assert_finds_people(data, environment):
    """With the model that was installed in that data folder, beside its licence."""
    assert "Apache License" in (data / "gst-stylize" / "selfie_segmentation.NOTICE").read_text()
    assert len(list(data.glob("gst-stylize/*.tflite"))) == 2
    run(
        "gst-launch-1.0", "filesrc", f"location={ROOT / 'data' / 'presenter.jpg'}",
        *"! jpegdec ! videoconvert ! video/x-raw,format=RGBA ! personmatte transparent=true"
        " ! filesink location=out.rgba".split(), env=environment,
    )
    assert 0.2 < sum(Path("out.rgba").read_bytes()[3::4]) / (255 * 640 * 360) < 0.3


def assert_has_tools(prefix, environment):
    run(prefix / "bin" / "gst-stylize", SAMPLE, "-o", "out.png", env=environment)
    assert Path("out.png").stat().st_size > 10000
    run(prefix / "bin" / "gst-stylize-tuner", "--help", env=environment)
    run("desktop-file-validate", prefix / "share" / "applications" / "gst-stylize-tuner.desktop")
    assert len(list(prefix.glob("share/man/man1/gst-stylize*.1*"))) == 2
    assert (prefix / "share" / "gst-stylize" / "sample.webm").exists()


def list_files(directory):
    return [path for path in Path(directory).rglob("*") if path.is_file()]


def readme_rows():
    """From the first column of the install table to the commands in the other two."""
    rows = re.findall(r"^\| ([^|`]+) \| `([^|`]+)` \| `([^|`]+)` \|$",
                      (ROOT / "README.md").read_text(), flags=re.M)
    return {name: commands for name, *commands in rows}


def test_clone_for_one_user():
    source = clone()
    run(source / "scripts" / "install", env=new_user())
    shutil.rmtree(source)
    assert_draws(new_user())
    assert_finds_people(Path("home/.local/share"), new_user())
    assert_has_tools(Path("home/.local"), new_user())

    run(ROOT / "scripts" / "install", "--uninstall", env=new_user())
    assert not list_files("home/.local")


def test_trying_it_out_and_then_installing():
    source, stage, rows = clone(), Path("stage").resolve(), readme_rows()
    user = {**new_user(), "DESTDIR": str(stage)}

    def shell(line):
        run("sh", "-c", line.replace("sudo ", ""), cwd=source, env=user)

    start, stop = rows["trying it out"]
    shell(f"{start} gst-stylize {SAMPLE} -o {source}/out.mp4")
    install, uninstall = rows["everyone, from source"]
    shell(install)
    assert_installed_in(stage)
    assert not list(source.glob("*/tests/test-*"))
    assert not run("git", "status", "--short", cwd=source).stdout

    shell(f"{uninstall} && {stop}")
    assert not list_files(stage)


def test_tarball():
    source = clone()
    run("meson", "setup", "-Dtests=disabled", "dist", source)
    run("meson", "dist", "-C", "dist", "--no-tests")
    shutil.unpack_archive(next(Path("dist/meson-dist").glob("*.tar.xz")), "unpacked")
    shutil.rmtree(source)

    unpacked = next(Path("unpacked").iterdir())
    run("meson", "setup", "--prefix=/usr", "-Dtests=disabled", "-Dgdk-pixbuf=disabled",
        f"-Dmodel={ROOT / 'data' / 'selfie_segmentation_landscape.tflite'}", "built", unpacked)
    run("meson", "install", "-C", "built", "--destdir", Path("stage").resolve())
    assert_installed_in(Path("stage"))


def assert_installed_in(stage):
    scanned = run("pkg-config", "--variable=pluginsdir", "gstreamer-1.0").stdout.strip()
    environment = {**new_user(), "GST_PLUGIN_PATH": f"{stage.resolve()}{scanned}"}
    assert_draws(environment)
    assert_finds_people(stage / "usr" / "share",
                        {**environment, "XDG_DATA_DIRS": f"{stage.resolve()}/usr/share"})
    assert_has_tools(stage / "usr", environment)


def test_deb():
    if not shutil.which("dpkg-deb"):
        raise tap.Skip("this system has no dpkg")
    run(ROOT / "scripts" / "deb")
    package = next(Path().glob("gstreamer1.0-stylize_*.deb"))
    depends = run("dpkg-deb", "--field", package, "Depends").stdout
    assert "liborc" in depends and "libxnnpack" in depends
    run("lintian", "--fail-on", "error", package)
    run("dpkg-deb", "--extract", package, "stage")
    assert_installed_in(Path("stage"))


def test_static_subproject():
    shutil.copytree(ROOT / "tests" / "examples" / "static", "app")
    os.mkdir("app/subprojects")
    clone().rename("app/subprojects/gst-stylize")
    run("meson", "setup", "built", "app")
    run("meson", "compile", "-C", "built")
    assert not list(Path("built").rglob("libgststylize.so"))
    run("built/static-example", env=new_user())


def test_exports_only_entry_points():
    for name in ("stylize", "stylizematte"):
        symbols = run("nm", "-D", "--defined-only", "-j", BUILD / "gst" / f"libgst{name}.so").stdout
        assert symbols.split() == [f"gst_plugin_{name}_get_desc", f"gst_plugin_{name}_register"]


def test_filters_do_not_need_xnnpack():
    assert "XNNPACK" in run("readelf", "-d", BUILD / "gst" / "libgststylizematte.so").stdout
    assert "XNNPACK" not in run("readelf", "-d", BUILD / "gst" / "libgststylize.so").stdout


def test_a_wrong_model_is_refused():
    Path("other.tflite").write_text("not the model")
    done = run("meson", "setup", f"-Dmodel={Path('other.tflite').resolve()}", "built", ROOT,
               check=False)
    assert done.returncode and "other.tflite is not the model" in done.stdout


def test_devenv_finds_the_plugin():
    run("meson", "devenv", "-C", BUILD, "gst-inspect-1.0", "olkline", env=new_user())


tap.main(globals())
