"""The real program in a pseudo-terminal, whose other end plays a terminal."""

import os
import re
import select
import subprocess
import sys
import time
from base64 import b64decode
from io import BytesIO

import pytest
from PIL import Image

termios = pytest.importorskip("termios")

WINDOWS_TERMINAL = {"\x1b[16t": "\x1b[6;20;10t", "\x1b[c": "\x1b[?61;4;6;7;14;21;22;23;24;28;32;42;52c"}
KITTY = {"\x1b[16t": "\x1b[6;20;10t", "\x1b[c": "\x1b[?62;c", "a=q": "\x1b_Gi=31;OK\x1b\\"}
APPLE_TERMINAL = {"\x1b[14t": "\x1b[4;560;980t", "\x1b[c": "\x1b[?1;2c"}
BRAILLE, SIXEL = "[⠁-⣿]", r"\x1bP0;1;0q[^\x1b]*\x1b\\"
KITTY_IMAGE = r"(?s)\x1b_Ga=T.*?m=0;[^\x1b]*\x1b\\"
QUIT = "\x11"


class Terminal:
    def __init__(self, answers, environment):
        self.answers, self.received = dict(answers), b""
        self.port, other_end = os.openpty()
        termios.tcsetwinsize(other_end, (40, 140))
        inherited = {
            k: v for k, v in os.environ.items() if k not in ("TMUX", "STY", "ZELLIJ", "TUTOR_PICTURES")
        }
        self.program = subprocess.Popen(
            [sys.executable, "-m", "tutor", "practice", "k26-1"],
            stdin=other_end,
            stdout=other_end,
            stderr=other_end,
            env=inherited | {"TERM": "xterm-256color", "COLUMNS": "140", "LINES": "40"} | environment,
        )
        os.close(other_end)

    @property
    def output(self):
        return self.received.decode(errors="ignore")

    def send(self, text):
        os.write(self.port, text.encode())

    def wait_for(self, pattern):
        deadline = time.monotonic() + 120
        while not (found := re.search(pattern, self.output)):
            assert time.monotonic() < deadline, self.output[-2000:]
            if select.select([self.port], [], [], 1)[0]:
                self.received += os.read(self.port, 1 << 16)
            for question in [question for question in self.answers if question in self.output]:
                self.send(self.answers.pop(question))
        return found[0]

    def quit(self):
        self.send(QUIT)
        self.wait_for(r"\x1b\[\?1049l")


@pytest.fixture
def terminal():
    started = []

    def start(answers, **environment):
        started.append(Terminal(answers, environment))
        return started[-1]

    yield start
    for one in started:
        one.program.kill()
        one.program.wait()
        os.close(one.port)


def test_a_sixel_terminal_gets_the_picture_once_however_much_is_typed(terminal):
    screen = terminal(WINDOWS_TERMINAL)
    screen.wait_for(SIXEL)
    screen.send("4")
    screen.wait_for(r"read as (\x1b\[[\d;]*m)*4")
    screen.received = b""
    screen.send("711")
    screen.wait_for("4711")
    screen.quit()
    assert not re.search(f"{SIXEL}|{BRAILLE}|\x1b_G", screen.output)


def test_kitty_gets_the_picture_and_is_left_without_it(terminal):
    screen = terminal(KITTY)
    command = screen.wait_for(KITTY_IMAGE)
    image = Image.open(BytesIO(b64decode("".join(re.findall(r";([^\x1b]*)", command)))))
    columns, rows = map(int, re.search(r"c=(\d+),r=(\d+)", command).groups())
    assert image.size == (10 * columns, 20 * rows)
    assert image.convert("L").getextrema()[1] > 200 > 50 > image.convert("L").getpixel((0, 0))
    screen.quit()
    shown, removed = (re.findall(rf"a={action},\w=\w+,i=(\d+)", screen.output) for action in "Td")
    assert sorted(shown) == sorted(removed)


def test_the_first_frame_does_not_wait_and_a_late_answer_is_not_typed(terminal):
    screen = terminal({})
    screen.wait_for(BRAILLE)
    screen.wait_for(r"\x1b\[c")
    assert screen.output.index("k26-1") < screen.output.index("\x1b[c")
    screen.send("47" + "1".join(WINDOWS_TERMINAL.values()) + "1")
    screen.wait_for("4711")
    screen.wait_for(SIXEL)


@pytest.mark.parametrize(
    ("answers", "environment", "forbidden"),
    [
        (APPLE_TERMINAL, {}, r"\x1b[_P]"),
        (WINDOWS_TERMINAL, {"TMUX": "/tmp/tmux-0/default,1,0"}, r"\x1b[_P]|\x1b\[(c|16t)"),
        (KITTY, {"TERM": "screen-256color", "TUTOR_PICTURES": "kitty"}, r"\x1b[_P]|\x1b\[(c|16t)"),
        (WINDOWS_TERMINAL, {"TUTOR_PICTURES": "text"}, r"\x1b[_P]|\x1b\[(c|16t)"),
    ],
    ids=["no graphics", "tmux", "screen", "text"],
)
def test_other_terminals_get_text_and_nothing_that_they_could_print(
    terminal, answers, environment, forbidden
):
    screen = terminal(answers, **environment)
    screen.wait_for(BRAILLE)
    screen.send("4711")
    screen.wait_for("4711")
    screen.quit()
    assert not re.search(forbidden, screen.output)
