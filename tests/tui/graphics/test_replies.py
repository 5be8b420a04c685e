import pytest
from textual.events import Key
from textual.geometry import Size

from tutor.tui.graphics import replies
from tutor.tui.graphics.replies import ReplyParser, TerminalReplied
from tutor.tui.graphics.support import ASK_KITTY, Graphics, Support

REPLIES = ["\x1b[6;20;10t", "\x1b[?61;4;6;7;14;21;22;23;24;28;32;42;52c", "\x1b_Gi=31;OK\x1b\\"]


def heard(messages):
    messages = list(messages)
    keys = [message.key for message in messages if isinstance(message, Key)]
    return keys, [message.reply for message in messages if isinstance(message, TerminalReplied)]


@pytest.mark.parametrize("size", [1, 2, 3, 5, 7, 200])
def test_replies_are_taken_from_between_the_keys_wherever_the_input_is_split(size):
    data = "a{}\x1b[6~{}\x1b[6;5~{}\x1b[Ab".format(*REPLIES)
    parser = ReplyParser()
    messages = [m for start in range(0, len(data), size) for m in parser.feed(data[start : start + size])]
    assert heard(messages) == (["a", "pagedown", "ctrl+pagedown", "up", "b"], REPLIES)


def test_escape_is_still_a_key_but_half_a_reply_waits_for_its_rest(monkeypatch):
    now = [0.0]
    monkeypatch.setattr(replies, "monotonic", lambda: now[0])
    parser = ReplyParser()
    assert heard(parser.feed("\x1b")) == ([], [])
    now[0] += 1
    assert heard(parser.tick()) == (["escape"], [])
    assert heard(parser.feed("\x1b[?62;")) == ([], [])
    now[0] += 1
    assert heard([*parser.tick(), *parser.feed("4cx")]) == (["x"], ["\x1b[?62;4c"])


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        (["\x1b[4;480;800t", "\x1b[?62;4c"], Graphics("sixel", Size(10, 20))),
        (["\x1b[6;34;16t", "\x1b[4;480;800t", "\x1b[?62;4;22c"], Graphics("sixel", Size(16, 34))),
        (["\x1b[6;34;16t", "\x1b[?62;c", "\x1b_Gi=31;OK\x1b\\"], Graphics("kitty", Size(16, 34))),
        (["\x1b[6;34;16t", "\x1b[?62;c", "\x1b_Gi=31;ENOTSUPPORTED:\x1b\\"], None),
        (["\x1b[6;34;16t", "\x1b[?4;6c"], None),  # the first number is the model
        (["\x1b[6;0;0t", "\x1b[?62;4c"], None),  # an image of the wrong size would cover the text
    ],
)
def test_what_the_answers_mean(monkeypatch, answers, expected):
    monkeypatch.setattr("tutor.tui.graphics.support._cell_of_tty", lambda: None)
    support = Support({})
    assert {support.hear(answer, Size(80, 24)) for answer in answers} <= {"", ASK_KITTY}
    assert support.graphics() == expected


@pytest.mark.parametrize(
    ("environment", "stored", "protocol"),
    [
        ({}, "kitty", "kitty"),
        ({}, "of a later release", None),
        ({"TUTOR_PICTURES": "text"}, "sixel", None),
        ({"TUTOR_PICTURES": "nonsense"}, "sixel", "sixel"),
        ({"TMUX": "x"}, "sixel", None),
        ({"TMUX": "x", "TUTOR_PICTURES": "sixel"}, None, "sixel"),
    ],
)
def test_the_variable_comes_before_the_stored_setting(environment, stored, protocol):
    support = Support(environment)
    support.start_with(stored)
    graphics = support.graphics()
    assert (graphics and graphics.protocol) == protocol
