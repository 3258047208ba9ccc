"""The measurements, their targets, and their Markdown."""
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

INFINITY = float("inf")


@dataclass(frozen=True)
class Row:
    load: str
    measure: str
    ours: str
    against: str
    ratio: float
    least: float = 0
    most: float = INFINITY
    below: float = INFINITY
    above: float = -INFINITY

    def met(self) -> bool:
        return self.least <= self.ratio <= self.most and self.above < self.ratio < self.below

    def target(self) -> str:
        if self.below < INFINITY:
            return f"< {self.below:g}"
        if self.above > -INFINITY:
            return f"> {self.above:g}"
        if self.most == INFINITY:
            return f"≥ {self.least:g}" if self.least else ""
        return f"{self.least:g} to {self.most:g}" if self.least else f"≤ {self.most:g}"

    def cells(self) -> list[str]:
        result = "met" if self.met() else "**missed**"
        return [self.load, self.measure, self.ours, self.against, f"{self.ratio:.2f}", self.target(), result if self.target() else ""]


# The keys of "traffic" in vkrender's JSON, and their headings.
TRAFFIC = {"uploaded_bytes": "Bytes uploaded", "draws": "Draws", "dispatches": "Dispatches", "barriers": "Barriers",
           "submissions": "Submissions", "waits": "Waits"}


def table(headings: Sequence[str], rules: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(cells)} |" for cells in [headings, rules, *rows])


@dataclass
class Results:
    rows: list[Row] = field(default_factory=list)
    traffic: dict[str, dict[str, float]] = field(default_factory=dict)  # by load
    notes: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)  # what should have been measured, and was not

    def markdown(self) -> str:
        blocks = [table(["Load", "Measure", "vkrender", "Against", "Ratio", "Target", "Result"],
                        ["---", "---", "---:", "---:", "---:", "---", "---"], (row.cells() for row in self.rows))]
        if self.traffic:
            blocks.append(table(["One frame of", *TRAFFIC.values()], ["---", *["---:"] * len(TRAFFIC)],
                                ([load, *(f"{counts[key]:,.0f}" if key in counts else "**not measured**" for key in TRAFFIC)]
                                 for load, counts in self.traffic.items())))
        blocks.append("\n".join(f"- {note}" for note in dict.fromkeys(self.notes + self.failures)))
        return "\n\n".join(blocks)
