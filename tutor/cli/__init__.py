"""The `tutor` command."""

import atexit
import codecs
import gc
import os
import sys
import unicodedata

from tutor.language import Refusal, Text, requested_language

_PLAIN = {"−": "-", "·": "*", "≤": "<=", "≥": ">=", "√": "sqrt", "∛": "cbrt", "→": "->", "…": "...", "′": "'"}
_PLAIN |= {"ä": "ae", "ö": "oe", "ü": "ue", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue", "ß": "ss", "°": "deg", "≈": "~"}
_PLAIN |= dict.fromkeys("„“”", '"') | dict.fromkeys("–—•", "-") | dict.fromkeys("✓✗↪◇", "")
# What the UI draws with, one character for one.
_PLAIN |= dict(zip("─━┄│▌○●◆»›►◄▲▼△↑↓↻⚠", "-=.||o*#>>><^v^^v@!", strict=True))
_PLAIN |= dict.fromkeys("┌┐└┘├┤┬┴┼", "+") | dict.fromkeys("▁▂▃▄▅▆▇▔\u00a0", " ")
_PLAIN |= {chr(0x2800 + dots): ".:#"[min(dots.bit_count() // 3, 2)] for dots in range(1, 256)}


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """On a console that is not UTF-8, σ·10⁻⁶ becomes sigma*10^-6 and still reads back."""
    from tutor.quantities.normalise import normalise
    from tutor.quantities.symbols import spelling_key

    assert isinstance(error, UnicodeEncodeError)
    run = "".join(_PLAIN.get(char, char) for char in error.object[error.start : error.end])
    if run[:1] in "⁰¹²³⁴⁵⁶⁷⁸⁹⁻":
        run = normalise(run).removeprefix("^" * (error.object[error.start - 1] in "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"))
    return unicodedata.normalize("NFKD", spelling_key(run)).encode("ascii", "replace").decode(), error.end


def main() -> None:
    atexit.register(gc.freeze)  # or Python searches everything it has imported for garbage, just to exit
    gc.set_threshold(20_000)  # importing makes many objects and no garbage
    codecs.register_error("spell_out", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="spell_out")
    try:
        _run(sys.argv[1:])
        sys.stdout.flush()
    except Refusal as refusal:
        _fail(refusal.text, 1)
    except KeyboardInterrupt:
        _fail(Text("Abgebrochen.", "Interrupted."), 130)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        _fail(Text(f"{place}{error.strerror}.", f"{place}{error.strerror}."), 1)


def _run(arguments: list[str]) -> None:
    if not arguments:  # the first frame should not wait for typer
        from tutor.tui.launch import launch

        launch()
    else:
        from tutor.cli.app import app, command_first

        app(command_first(arguments), prog_name="tutor")


def _fail(message: Text, status: int) -> None:
    print(message(requested_language(sys.argv)), file=sys.stderr)
    raise SystemExit(status)
