"""Progress on a terminal; silence anywhere else."""

import sys
import time
from collections.abc import Iterable, Iterator

from tutor.exams.tracking import Item, Track, untracked
from tutor.language import Lang, Text

_QUIET_SECONDS = 0.4


def progress_bar(lang: Lang) -> Track:
    def track(items: Iterable[Item], total: int | None, label: Text) -> Iterator[Item]:
        remaining, started, done = iter(items), time.monotonic(), 0
        while total and time.monotonic() - started < _QUIET_SECONDS and done < total:
            yield next(remaining)
            done += 1
        if done != total:
            yield from _shown(remaining, done, total, label(lang))

    return track if sys.stderr.isatty() else untracked


def _shown(items: Iterator[Item], done: int, total: int | None, label: str) -> Iterator[Item]:
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, refresh_per_second=4) as progress:
        task = progress.add_task(label, total=total, completed=done)
        for item in items:
            yield item
            progress.advance(task)
