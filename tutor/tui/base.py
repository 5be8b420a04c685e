"""What every screen and both apps share."""

import asyncio
from collections.abc import Iterable
from contextlib import suppress
from functools import partial
from typing import Any, ClassVar, TypeVar, cast

from textual.app import App, SystemCommand
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.screen import Screen
from textual.widgets import Static

from tutor.language import Lang, Refusal, Text
from tutor.quantities.symbols import with_subscripts
from tutor.tui.keys import key_name, offered
from tutor.tui.themes import PAPER, SLATE

ScreenResult = TypeVar("ScreenResult")
DARK, LIGHT = SLATE.name, PAPER.name
MUTED = "$foreground-muted"
WIDE = 110


def plain(text: str, style: str = "") -> Content:
    """Text that is never taken for markup or for terminal codes."""
    if not text.isprintable():
        text = "".join(char if char.isprintable() or char in "\n\u00a0" else " " for char in text)
    return Content.styled(text, style) if style else Content(text)


def prose(text: str, style: str = "") -> Content:
    return plain(with_subscripts(text), style)


def lines(parts: Iterable[Content]) -> Content:
    return Content("\n").join(parts)


class Title(Static):
    """The running head: a title on the left, remarks on the right."""

    def __init__(self) -> None:
        super().__init__(classes="title")
        self.left = self.right = Content()

    def show(self, title: str, *remarks: str) -> None:
        self.left, self.right = prose(title), plain("  " + " · ".join(remarks), "not bold")
        self.refresh()

    def render(self) -> Content:
        room = max(self.size.width - self.right.cell_length, 12)
        return self.left.truncate(room, ellipsis=True, pad=True) + self.right


class BilingualApp(App[None], inherit_bindings=False):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+c", "copy_or_quit", show=False, priority=True)]
    CSS_PATH = "styles.tcss"
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (WIDE, "-wide")]  # noqa: RUF012
    lang: Lang = "en"

    def __init__(self) -> None:
        super().__init__()
        self.register_theme(PAPER)
        self.register_theme(SLATE)
        self.start_with_theme(DARK)

    def start_with_theme(self, name: str) -> None:
        """Assigning `theme` would have every style sheet parsed twice before the first frame."""
        self.set_reactive(App.theme, name)
        self.update_classes({"-dark-mode": name == DARK, "-light-mode": name != DARK}, update=False)
        self.stylesheet.set_variables(self.get_css_variables())

    def get_key_display(self, binding: Binding) -> str:
        return key_name(self.lang, binding.key)

    def action_copy_or_quit(self) -> None:
        if selected := self.screen.get_selected_text():
            self.copy_to_clipboard(selected)
            self.screen.clear_selection()
        else:
            self.exit()

    def action_command_palette(self) -> None:
        from tutor.tui.screens.palette import Palette

        if not isinstance(self.screen, Palette):
            placeholder = Text("Befehl suchen …", "Search for a command …")(self.lang)
            self.push_screen(Palette(placeholder=placeholder, id="--command-palette"))

    def remember(self, key: str, value: str) -> None:
        """Keeps a setting for the next start, in an app that has a place for it."""

    def warn(self, refusal: Refusal) -> None:
        self.notify(refusal.text(self.lang), severity="error", timeout=12, markup=False)

    async def action_switch_language(self) -> None:
        self.lang = "en" if self.lang == "de" else "de"
        self.remember("lang", self.lang)
        for screen in self.screen_stack:
            if isinstance(screen, BilingualScreen):
                await screen.translate()

    def action_switch_theme(self) -> None:
        self.theme = LIGHT if self.current_theme.dark else DARK
        self.remember("theme", self.theme)

    def action_show_help(self) -> None:
        from tutor.tui.screens.help import HelpScreen

        self.push_screen(HelpScreen(list(offered(self.screen))))

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        for keys, binding in offered(screen):
            if not binding.key.endswith(("up", "down", "left", "right")):
                run = partial(screen.run_action, binding.action)
                yield SystemCommand(binding.description, f"{binding.tooltip} ({keys})", run)


class BilingualScreen(Screen[ScreenResult]):
    @property
    def lang(self) -> Lang:
        return cast(BilingualApp, self.app).lang

    def say(self, de: str, en: str) -> str:
        return Text(de, en)(self.lang)

    def warn(self, refusal: Refusal) -> None:
        cast(BilingualApp, self.app).warn(refusal)

    def offers(self, action: str) -> bool:
        """Whether a key applies now."""
        return True

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "key" or (parameters[0] == self.lang and self.offers(str(parameters[1])))

    async def action_key(self, lang: Lang, action: str) -> None:
        await self._catch_up()
        if self.is_mounted and self.app.screen is self and self.offers(action):
            await self.run_action(action)
            if self.app.screen is not self and isinstance(self.app.screen, BilingualScreen):
                await self.app.screen._catch_up()  # or what is typed next finds no widget

    async def _catch_up(self) -> None:
        """A bound key overtakes the characters typed just before it, unless it waits for them."""
        done = asyncio.Event()
        if (self.focused or self).call_later(done.set):
            with suppress(TimeoutError):
                await asyncio.wait_for(done.wait(), 1)

    def fill(self) -> None:
        """Puts the texts, in the current language, into the widgets."""

    def on_mount(self) -> None:
        self.fill()

    async def translate(self) -> None:
        self.fill()
        self.refresh_bindings()
