"""scripts/fetch-model, and when scripts/demo calls it. A stand-in for npm hands out a package."""

import os
import shutil
import tarfile
from pathlib import Path

import tap
from tap import ROOT, run

MODELS = sorted(ROOT.glob("data/*.tflite"))


def offer(models):
    """Returns an environment whose npm packs these files, and writes its words to npm.log."""
    if not MODELS:
        raise tap.Skip("the model has not been fetched")
    with tarfile.open("offered.tgz", "w:gz") as package:
        for model, source in zip(MODELS, models):
            package.add(source, f"package/{model.name}")
    here = Path.cwd()
    Path("npm").write_text(f'#!/bin/sh\necho "$*" >>{here}/npm.log\ncp {here}/offered.tgz .\n')
    Path("npm").chmod(0o755)
    return {"PATH": f"{here}:{os.environ['PATH']}", "HOME": str(here)}


def test_fetches_once():
    environment = offer(MODELS)
    said = [run(ROOT / "scripts" / "fetch-model", "got", env=environment).stderr for _ in "12"]
    assert "4.0 MB" in said[0] and "Apache-2.0" in said[0] and not said[1]
    assert Path("npm.log").read_text().split() == [
        "pack", "--ignore-scripts", "@mediapipe/selfie_segmentation@0.1.1675465747"]
    assert all(Path("got", model.name).read_bytes() == model.read_bytes() for model in MODELS)


def test_refuses_another_file():
    done = run(ROOT / "scripts" / "fetch-model", "got", env=offer(MODELS[::-1]), check=False)
    assert done.returncode and "SHA-256" in done.stderr and not Path("got").exists()


def test_demo_fetches_only_when_needed():
    environment = offer(MODELS)
    shutil.copytree(ROOT, "source", ignore=shutil.ignore_patterns(".git", "build*", "*.tflite"))

    def demo(effect, picture):
        run("source/scripts/demo", effect, ROOT / "data" / picture, "-o", "out.png",
            env=environment)
        return Path("npm.log").exists()

    assert not demo("olkline", "astronaut.jpg") and not demo("celoutline", "presenter.jpg")
    assert demo("celoutline", "astronaut.jpg")
    for model in Path("source/data").glob("*.tflite"):
        model.unlink()
    Path("npm.log").unlink()
    assert demo("bloom region=subject", "astronaut.jpg")


tap.main(globals())
