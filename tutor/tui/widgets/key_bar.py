"""One row of the keys that apply now. What does not fit is in the menu, whose key always does."""

from textual.binding import Binding
from textual.containers import VerticalScroll
from textual.content import Content
from textual.events import Click
from textual.style import Style
from textual.widgets import Static

from tutor.language import Text
from tutor.tui.hosts import host_of
from tutor.tui.keys import PINNED, SPARE, has_laptop_key, offered

_GAP = Content("  ")


class KeyBar(Static):
    ALLOW_SELECT = False

    def on_mount(self) -> None:
        self.screen.bindings_updated_signal.subscribe(self, lambda _: self.list_keys())
        for pane in self.screen.query(VerticalScroll):
            for attribute in ("scroll_y", "virtual_size") if pane.can_focus else ():
                self.watch(pane, attribute, self._pane_moved, init=False)
        self.list_keys()

    def _pane_moved(self) -> None:
        self.call_after_refresh(self.list_keys)

    def on_resize(self) -> None:
        self.list_keys()

    def list_keys(self) -> None:
        room, bindings = self.app.size.width - 2, [binding for _, binding in offered(self.screen)]
        pinned = [self._label(one) for one in bindings if one.id == PINNED and has_laptop_key(one.key)]
        wanted = [binding for binding in bindings if binding.show and binding.id != PINNED]
        wanted += [binding for binding in bindings if binding.id == SPARE and not binding.show]
        more, chosen = self._more(), list[Binding]()
        for binding in sorted(wanted, key=lambda one: one.key != "escape"):  # the way out is never left off
            if len(_GAP.join([*more, *map(self._label, [*chosen, binding]), *pinned])) <= room:
                chosen.append(binding)
        labels = [*more, *(self._label(binding) for binding in wanted if binding in chosen)]
        right = _GAP.join(pinned)
        self.update(_GAP.join(labels).truncate(max(room - len(right), 0), pad=True) + right, layout=False)

    def _more(self) -> list[Content]:
        """A thin scroll bar is easy to miss."""
        pane = self.screen.focused
        if isinstance(pane, VerticalScroll) and pane.scroll_y < pane.max_scroll_y:
            return [Content.styled("↓", "bold $text-primary") + Text(" Mehr", " More")(host_of(self).lang)]
        return []

    def _label(self, binding: Binding) -> Content:
        key = Content.styled(self.app.get_key_display(binding), "bold $text-primary")
        return (key + f" {binding.description}").stylize(Style.from_meta({"key": binding.key}))

    def on_click(self, event: Click) -> None:
        if key := event.style.meta.get("key"):
            self.app.simulate_key(key)
