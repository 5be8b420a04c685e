"""The keys that apply now. Unlike Textual's footer, it wraps rather than hides what does not fit."""

from textual.binding import Binding
from textual.content import Content
from textual.events import Click
from textual.style import Style
from textual.widgets import Static

from tutor.tui.keys import SPARE, offered
from tutor.tui.widgets.paragraphs import Paragraph, Paragraphs


class KeyBar(Static):
    ALLOW_SELECT = False

    def on_mount(self) -> None:
        self.screen.bindings_updated_signal.subscribe(self, lambda _: self.list_keys())
        self.list_keys()

    def on_resize(self) -> None:
        self.list_keys()

    def list_keys(self) -> None:
        room, bindings = self.app.size.width - 2, [binding for _, binding in offered(self.screen)]
        labels = [self._label(binding) for binding in bindings if binding.show]
        for binding in bindings:
            if binding.id == SPARE and not binding.show:
                label = self._label(binding)
                labels += [label] * (len(Content("  ").join([*labels, label])) <= room)
        airy = Content("  ").join(labels)
        self.update(Paragraphs([Paragraph(airy if len(airy) <= room else Content(" ").join(labels))], room))

    def _label(self, binding: Binding) -> Content:
        key = Content.styled(self.app.get_key_display(binding), "bold $text-primary")
        label = key + f" {binding.description}".replace(" ", "\u00a0")
        return label.stylize(Style.from_meta({"key": binding.key}))

    def on_click(self, event: Click) -> None:
        if key := event.style.meta.get("key"):
            self.app.simulate_key(key)
