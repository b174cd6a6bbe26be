"""The comparison of a dossier's scenarios, under the names and states that it froze."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from appraisal.profile.dossier import ScenarioRecord
from appraisal.reports.document.grids import grids, pairs
from appraisal.reports.document.outline import Block, Paragraph, words
from appraisal.reports.document.pictures import chart_picture
from appraisal.reports.document.results import notice_blocks, table_blocks
from appraisal.scenarios.comparison import Comparison
from appraisal.scenarios.contenders import Contender
from appraisal.scenarios.models import Run
from appraisal.scenarios.standing import Standing
from appraisal.text import msg


@dataclass(frozen=True)
class Recorded(Contender):
    record: ScenarioRecord

    @classmethod
    def of(cls, position: int, record: ScenarioRecord) -> "Recorded":
        run = Run.objects.get(pk=str(record.run_id))
        result = run.result
        assert result, "a dossier records only finished runs"
        laps, place = divmod(position, 26)
        letter = chr(ord("A") + place) * (laps + 1)
        return cls(letter, Standing(run.scenario, run, run.inputs_hash), run, result, record)

    @property
    def label(self) -> str:
        return f"{self.letter}. {self.record.name}"

    @property
    def is_stale(self) -> bool:
        return self.record.state == "stale"

    @property
    def is_superseded(self) -> bool:
        return False


def comparison_blocks(contenders: Sequence[Recorded]) -> Iterator[Block]:
    if len(contenders) < 2:
        return
    comparison = Comparison([])
    comparison.contenders = list(contenders)
    if best := comparison.best:
        finding = (
            msg("“{name}” meets the standard at least cost", name=best.label)
            if best.run.npv is None
            else msg("“{name}” has the highest VANBE", name=best.label)
        )
        yield Paragraph("", "finding", words(finding))
    yield from notice_blocks(comparison.notices)
    yield from pairs(((each.letter, each.record.name) for each in contenders), share=0.06)
    verdicts = [each.result.verdict.title if each.result.verdict else "—" for each in contenders]
    yield from grids(
        msg("Indicators"),
        [msg("Indicator"), *(each.letter for each in contenders)],
        [[msg("Verdict"), *verdicts], *([label, *values] for label, values in comparison.figures)],
        [False, *(True for _ in contenders)],
    )
    yield from map(chart_picture, comparison.charts)
    if comparison.increments:
        yield from table_blocks(comparison.increments)
