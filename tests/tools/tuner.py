"""The tuner on a virtual desktop."""

import os
import re
import resource
import time

from PIL import ImageStat

import tap
from desktop import Program, enter, keys, wait_for
from tap import BUILD, run

TUNER = BUILD / "tools" / "gst-stylize-tuner"


class Tuner(Program):
    def __init__(self, *arguments, program=TUNER):
        if not program.exists():
            raise tap.Skip("built without GTK")
        super().__init__(program, *arguments)

    def line(self):
        return self.find("The line").text()

    def await_line(self, wanted):
        wait_for(lambda: wanted in self.line(), lambda: f"{wanted} in {self.line()}")

    def await_text(self, wanted, is_shown=True):
        wait_for(lambda: (wanted in self.texts()) == is_shown, self.texts)

    def await_brightness(self, least, most):
        def brightness():
            picture = self.picture("The picture").convert("L")
            x, y = picture.width // 2, picture.height // 2
            return ImageStat.Stat(picture.crop((x - 100, y - 100, x + 100, y + 100))).mean[0]

        wait_for(lambda: least <= brightness() <= most, brightness)

    def scroll_to(self, title):
        """From the start of the strip, until that thumbnail is whole."""
        def is_whole():
            if (self.look_up(title, "radio button")
                    and 0 <= self.box(title, "radio button")[0] <= right - 100):
                return True
            self.turn_wheel(5)
            time.sleep(0.3)

        _, top, right, _ = self.box("Copy the line")
        run("xdotool", "mousemove", right // 2, top - 60)
        self.turn_wheel(-40)
        time.sleep(0.3)
        wait_for(is_whole)

    def type_number(self, name, text):
        self.click(name, "spin button", 0.2)
        enter(text)

    def save_preset(self, name):
        self.click("Save as preset…")
        self.point_at("Name the preset")
        enter(name)

    def limit_files(self, size):
        """Longer files cannot be written, as on a full disk."""
        resource.prlimit(self.process.pid, resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))

    def unfold(self, group):
        self.click(group, "toggle button", 0.1)
        self.turn_wheel(30)

    def press(self, *names):
        """With no window manager, keys go to the window under the pointer."""
        self.point_at("The picture")
        keys(*names)

    def choose_look(self, title):
        """Shows the looks for as long as it takes."""
        self.click("All looks")
        self.scroll_to(title)
        self.click(title, "radio button")
        self.click("All looks")

    def record(self, seconds):
        """Returns the file that the tuner has named, once that much of it plays."""
        self.click("Record")
        self.await_text("Recording to")
        name = os.path.relpath(re.search("Recording to (.*)", self.texts())[1])
        listing = "ffprobe -v quiet -select_streams v -show_entries packet=size -of csv".split()
        wait_for(lambda: len(run(*listing, name, check=False).stdout.split()) >= 25 * seconds)
        return name
