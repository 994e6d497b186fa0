"""Text that scales with its axes. This module imports Matplotlib, so import it only when drawing."""

from __future__ import annotations

from typing import Any

from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.text import Text

from qforder.plot.canvas import INK


class Label(Text):
    """Text whose size is in units of the x-axis, so that labels laid out apart stay apart on any figure."""

    def __init__(self, ax: Axes, x: float, y: float, text: str, size: float, **style: Any) -> None:
        style = {"ha": "center", "va": "center_baseline", "color": INK, "zorder": 5, **style}
        super().__init__(x, y, text, family="DejaVu Sans", clip_on=True, in_layout=False, **style)
        self._units = size
        ax.add_artist(self)

    def draw(self, renderer: RendererBase) -> None:
        assert self.axes is not None
        left, right = self.axes.get_xlim()
        pixels = self._units * self.axes.bbox.width / abs(right - left)
        self.set_fontsize(max(1.0, pixels * 72 / self.axes.figure.dpi))
        super().draw(renderer)
