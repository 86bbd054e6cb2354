"""What is on the page, and how high that is. Sizes are in pixels, and the template shares them."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from passthrough.brief import charts
from passthrough.brief.charts import Chart
from passthrough.brief.measure import lines
from passthrough.brief.scenarios import Scenario

# With margins of 12 mm, A4 is 703 wide and Letter is 965 high.
WIDTH, HEIGHT = 700, 955
GAP, TAG, MOST_CHARTS = 20, 76, 3
CHART_HEIGHTS = range(112, 190, 6)
COLUMNS = {"number": 58, "timing": 210}
# Each style's size of type and of line.
TYPE = {
    "title": (24, 30),
    "lead": (15, 19),
    "body": (12, 15),
    "small": (11, 14),
    "note": (9.5, 12),
}
HEADING, BANNER, SPACE = 26, 28, 4
_SENTENCE_END = re.compile(r"(?<=[a-z0-9)%]\.) (?=[A-Z]|\w+/)")
_FILE = re.compile(r"^(?:tariffs|shocks)/\S+: (\w)")
_STANDINGS = {
    "sound": "Sound: it passed our checks.",
    "illustrative": "Illustrative: it rests on assumptions more than on data.",
    "doubtful": "Doubtful: it is at odds with a check.",
}
_DISTRIBUTORS = "The paths of tariffs include distributors' costs, which their totals leave out."


@dataclass(frozen=True)
class Finding:
    """`movement` says how it has changed, if it has."""

    text: str
    standing: str
    caveat: str | None
    movement: str


@dataclass(frozen=True)
class Sheet:
    """`what_changed` are paragraphs. `n_findings` and `n_scenarios` count those left out too."""

    title: str
    dateline: str
    is_sample: bool
    what_changed: list[str]
    sources: str
    n_findings: int
    n_moved: int
    n_scenarios: int
    findings: list[Finding] = field(default_factory=list)
    scenarios: list[Scenario] = field(default_factory=list)
    other_charts: list[Chart] = field(default_factory=list)
    chart_height: int = CHART_HEIGHTS[0]

    @cached_property
    def charts(self) -> list[Chart]:
        paths = [*charts.of_paths(self.scenarios)]
        return self.other_charts[: MOST_CHARTS - len(paths)] + paths

    @property
    def chart_width(self) -> float:
        return (WIDTH + GAP) // max(len(self.charts), 2) - GAP

    @property
    def bases(self) -> list[str]:
        return sorted({scenario.base for scenario in self.scenarios if scenario.base})

    @property
    def has_timing(self) -> bool:
        return any(scenario.timing for scenario in self.scenarios)

    @property
    def table_note(self) -> str:
        change = f" The change is from {' or '.join(self.bases)} on the same day"
        change += ", and the timing is roughly that of the change." if self.has_timing else "."
        return (
            "Percent on the level of consumer prices in the long run, at constant unit margins and "
            f"with no other response.{change * bool(self.bases)}"
        )

    @property
    def left_out(self) -> str:
        counts = {
            "finding": self.n_findings - len(self.findings),
            "scenario": self.n_scenarios - len(self.scenarios),
        }
        texts = [f"{n} more {noun}{'s' * (n > 1)}" for noun, n in counts.items() if n]
        n_moved = self.n_moved - sum(bool(finding.movement) for finding in self.findings)
        if n_moved:
            texts[0] += f" ({n_moved} moved)"
        return f"The full report has {' and '.join(texts)}." * bool(texts)

    @cached_property
    def notes(self) -> list[list[str]]:
        """Each sentence of a caveat is given once. Those that always come together are one note."""
        users, grouped = defaultdict(set), defaultdict(list)
        for at, caveat in enumerate(self._caveats()):
            for sentence in _sentences(caveat):
                users[sentence].add(at)
        for sentence, places in users.items():
            grouped[frozenset(places)].append(sentence)
        return [*grouped.values()]

    @property
    def foot(self) -> list[tuple[str, str]]:
        """Labels and their paragraphs."""
        notes = " ".join(
            f"({n})\N{NO-BREAK SPACE}{' '.join(note)}" for n, note in enumerate(self.notes, 1)
        )
        used = {each.standing for each in self.findings} | {x.standing for x in self.scenarios}
        key = " ".join(text for standing, text in _STANDINGS.items() if standing in used)
        texts = {"Standing": key, "Notes": notes, "Sources": f"{self.sources} {self.left_out}"}
        return [(label, text) for label, text in texts.items() if text]

    def marks(self, caveat: str | None) -> str:
        """The numbers of a caveat's notes."""
        own = _sentences(caveat)
        return ",".join(str(n) for n, note in enumerate(self.notes, 1) if note[0] in own)

    def timing_caveat(self, scenario: Scenario) -> str:
        """Without what its total's caveat has said."""
        said = _sentences(scenario.caveat)
        own = [x for x in _sentences(scenario.timing_caveat) if x not in said]
        return " ".join(own + [_DISTRIBUTORS] * scenario.is_tariff) if scenario.timing else ""

    @property
    def height(self) -> float:
        head = _high(self.title, WIDTH, "title") + _high(self.dateline, WIDTH, "small") + 2 * SPACE
        changed = sum(_high(text, WIDTH, "body") + SPACE for text in self.what_changed)
        return (
            head
            + BANNER * self.is_sample
            + sum(map(self._finding, self.findings))
            + (HEADING + changed)
            + max(map(self._chart, self.charts), default=0)
            + self._table()
            + sum(_high(". ".join(each), WIDTH - SPACE, "note") + SPACE for each in self.foot)
            + 3 * SPACE
        )

    def _caveats(self) -> Iterator[str | None]:
        yield from (each.caveat for each in self.findings)
        yield from (each.caveat for each in self.charts)
        yield from (x for each in self.scenarios for x in (each.caveat, self.timing_caveat(each)))

    def _finding(self, finding: Finding) -> float:
        style = "lead" if finding is self.findings[0] else "body"
        text = _high(finding.text + self.marks(finding.caveat), WIDTH - TAG, style)
        return text + _high(finding.movement, WIDTH - TAG - 10, "small") + SPACE

    def _chart(self, chart: Chart) -> float:
        title = _high(chart.title + self.marks(chart.caveat), self.chart_width, "small", True)
        return title + _high(chart.unit, self.chart_width, "note") + self.chart_height + 3 * SPACE

    def _table(self) -> float:
        if not self.scenarios:
            return 0
        timing = COLUMNS["timing"] * self.has_timing
        name = WIDTH - TAG - timing - COLUMNS["number"] * (2 + bool(self.bases))
        rows = (
            max(
                _high(x.title + self.marks(x.caveat), name, "small"),
                _high(
                    x.timing + self.marks(self.timing_caveat(x)), COLUMNS["timing"] - GAP, "small"
                ),
            )
            for x in self.scenarios
        )
        table = TYPE["small"][1] + SPACE + sum(row + SPACE for row in rows)
        return HEADING + _high(self.table_note, WIDTH, "note") + table


def _high(text: str, room: float, style: str, is_bold: bool = False) -> float:
    size, line = TYPE[style]
    return line * lines(text, room, size, is_bold)


def _sentences(caveat: str | None) -> list[str]:
    """Without the file that one opens with, since a note's number says what it is about."""
    found = _SENTENCE_END.split(" ".join(caveat.split())) if caveat else []
    return [_FILE.sub(lambda opening: opening[1].upper(), sentence) for sentence in found]
