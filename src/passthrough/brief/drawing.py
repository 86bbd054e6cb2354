"""Small charts as static SVG. Lines differ in their dashes too, for a page printed in gray."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from passthrough.brief import measure

_TEXT = 9
_COLORS = ("#12355b", "#c2620a", "#2a8a7a", "#7b6a99")
_DASHES = ("none", "5 2", "1.5 2", "7 2 1.5 2")
_MUTED = "#9db1c7"
MOST_LINES, MOST_BARS = len(_COLORS), 8
_LABEL = Markup('<text x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>')
_RULE = Markup('<path d="M{:.1f} {:.1f}L{:.1f} {:.1f}" stroke="{}"/>')
_BAR = Markup('<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" fill="{}"/>')
_LINE = Markup('<path d="M{}" fill="none" stroke="{}" stroke-width="1.6" stroke-dasharray="{}"/>')


class Line(NamedTuple):
    name: str
    points: Sequence[tuple[float, float]]


class Bar(NamedTuple):
    name: str
    value: float
    is_marked: bool = True


def lines(series: Sequence[Line], marks: dict[float, str], width: float, height: float) -> Markup:
    """`marks` label the horizontal axis. The key is above the lines, in two columns if it fits."""
    columns = 1 + all(measure.width(line.name, _TEXT) <= width / 2 - 18 for line in series)
    top = 11 * math.ceil(len(series) / columns) + 8
    xs, ys = zip(*(point for line in series for point in line.points), strict=True)
    ticks = _ticks(min(*ys, 0), max(*ys, 0))
    left = max(measure.width(f"{tick:g}", _TEXT) for tick in ticks) + 5
    across = _Scale(min(xs), max(xs), left, width - 8)
    up = _Scale(ticks[0], ticks[-1], height - 14, top)
    parts = []
    for tick in ticks:
        parts.append(
            _RULE.format(left, up(tick), width, up(tick), "#e3e7ec" if tick else "#8a94a1")
        )
        parts.append(_LABEL.format(left - 4, up(tick) + 3, "end", f"{tick:g}"))
    for x, text in marks.items():
        half = measure.width(text, _TEXT) / 2
        if min(xs) <= x <= max(xs):
            parts.append(_RULE.format(across(x), height - 14, across(x), height - 11, "#8a94a1"))
            middle = min(max(across(x), half), width - half)
            parts.append(_LABEL.format(middle, height - 2, "middle", text))
    for at, line in enumerate(series):
        style, x, y = (_COLORS[at], _DASHES[at]), at % columns * width / 2, 11 * (at // columns) + 6
        path = "L".join(f"{across(a):.1f} {up(b):.1f}" for a, b in line.points)
        name = measure.shortened(line.name, width / columns - 18, _TEXT)
        parts += [_LINE.format(path, *style), _LINE.format(f"{x} {y}h13", *style)]
        parts.append(_LABEL.format(x + 16, y + 3, "start", name))
    return Markup().join(parts)


def bars(rows: Sequence[Bar], number: str, width: float, height: float) -> Markup:
    """Side by side with their names and values. `number` is the values' format."""
    texts = [format(row.value, number) for row in rows]
    names = min(max(measure.width(row.name, _TEXT) for row in rows) + 1, 0.55 * width)
    right = width - max(measure.width(text, _TEXT) for text in texts) - 5
    values = [0, *(row.value for row in rows)]
    across, step = _Scale(min(values), max(values), names + 5, right), min(height / len(rows), 22)
    parts = [_RULE.format(across(0), 0, across(0), step * len(rows), "#8a94a1")]
    for at, (row, text) in enumerate(zip(rows, texts, strict=True)):
        middle, (start, end) = step * (at + 0.5), sorted((across(0), across(row.value)))
        color = _MUTED if not row.is_marked else _COLORS[row.value < 0]
        parts += [
            _LABEL.format(names, middle + 3, "end", measure.shortened(row.name, names, _TEXT)),
            _BAR.format(start, middle - 0.33 * step, end - start, 0.66 * step, color),
            _LABEL.format(end + 3, middle + 3, "start", text),
        ]
    return Markup().join(parts)


class _Scale(NamedTuple):
    low: float
    high: float
    start: float
    end: float

    def __call__(self, value: float) -> float:
        share = (value - self.low) / (self.high - self.low) if self.high > self.low else 0
        return self.start + share * (self.end - self.start)


def _ticks(low: float, high: float) -> list[float]:
    """Round numbers that span the range, in about four steps."""
    least = (high - low if high - low > 1e-9 else 1) / 4
    unit = 10.0 ** math.floor(math.log10(least))
    step = next(unit * size for size in (1, 2, 2.5, 5, 10) if unit * size >= least)
    first, last = math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6)
    return [round(step * n, 12) for n in range(first, max(last, first + 1) + 1)]
