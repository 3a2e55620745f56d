"""The end of a lesson."""

from app.i18n import plural, tr
from app.window.kit.charts import Ring
from app.window.kit.notice import Notice
from app.window.kit.widgets import Label


class Summary(Notice):
    def __init__(self, title: str, spoken: int, mean: float) -> None:
        ring = Ring(150)
        ring.show_score(mean)
        count = plural(
            "The average of your best try at {n} item", "The average of your best tries at {n} items", spoken
        )
        super().__init__(ring, tr("Finished!"), title, Label(count, "muted", centred=True))
        self.add_button(tr("Continue"), self.closed.emit, "primary")
