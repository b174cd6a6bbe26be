"""The whole profile as an outline, in the methodology's order."""

from collections.abc import Iterator

from pydantic import BaseModel

from appraisal.analyses.models import Analysis
from appraisal.editing.reading import answers
from appraisal.plugins.analyses import Progress
from appraisal.profile.dossier import AlternativeRecord, AnalysisRecord, Dossier
from appraisal.profile.inputs import AlternativeInputs, ProjectInputs
from appraisal.profile.models import Attachment
from appraisal.profile.pages import SectionPage, section_pages
from appraisal.reports.document import results
from appraisal.reports.document.answers import answer_blocks
from appraisal.reports.document.comparison import Recorded, comparison_blocks
from appraisal.reports.document.evaluation import input_blocks, record_blocks
from appraisal.reports.document.grids import grids
from appraisal.reports.document.outline import (
    Block,
    Look,
    Outline,
    Paragraph,
    chapter,
    numbered,
    on_new_page,
    words,
)
from appraisal.reports.document.pictures import attached_picture, tree_picture
from appraisal.reports.document.summary import summary_blocks
from appraisal.results import Result
from appraisal.text import msg
from appraisal.uploads.store import kept

_RISK_STUDIES = ("sensitivity", "monte_carlo")
_REST_IN_WORKBOOK = msg("The other tables of this scenario are in its workbook.")
_TREE_TITLES = {"problem": msg("Problem tree"), "objectives": msg("Objective tree")}
_EXAMPLE = msg("Example, not a real project")
_FIGURES_OF = msg("Figures of the scenario:")
_ATTACHMENT = msg("Attachment")
_NOT_EVALUATED = msg("Not evaluated")
_OUT_OF_DATE = msg("This result is out of date")


class Edition(BaseModel):
    """All that a profile's document is made from. The runs and files it names never change."""

    dossier: Dossier
    number: int | None  # Of the submission; None for a draft.
    date: str
    is_example: bool


def profile_outline(edition: Edition, progress: Progress = lambda fraction: None) -> Outline:
    dossier, blocks = edition.dossier, []
    for count, part in enumerate(_Chapters(dossier).all(), 1):
        blocks += part
        progress(min(0.1 + count / 14, 0.9))
    version = msg("Version {number}", number=edition.number) if edition.number else msg("Draft")
    general = answers(ProjectInputs, dossier.project, hidden=["name"])
    facts = [
        *((answer.spec.label, answer.shown) for answer in general),
        (msg("Edition"), version),
        (msg("Date of submission") if edition.number else msg("Last changed"), edition.date),
    ]
    example = f" · {_EXAMPLE}" if edition.is_example else ""
    return Outline(
        title=words(dossier.project["name"]),
        kind=str(msg("Project profile")),
        issuer=words(dossier.institution),
        facts=[(str(label), words(fact)) for label, fact in facts],
        blocks=list(numbered(blocks)),
        mark="" if edition.number else str(version),
        footer=f"{version} · {edition.date}{example}",
    )


def _section(page: SectionPage) -> Iterator[Block]:
    key, reference = page.kind.key, page.dossier.reference
    tree, answered = page.tree, page.answers
    yield from answer_blocks(answered[:1] if tree else answered)
    if tree:  # After its trunk, and before the rows that it is drawn from.
        yield tree_picture(tree, key, _TREE_TITLES[key])
        yield from answer_blocks(answered[1:])
    if page.derived and key != "operation":  # Whose figures are those of the size.
        yield from results.section_blocks(page.derived)
        if page.reads_scenario and reference and reference.run_id:
            yield Paragraph(words(f"{_FIGURES_OF} {reference.name}."), "note")
    yield from results.notice_blocks(page.notices)
    for file in page.attachments:
        sha256 = Attachment.objects.get(pk=file.id).original.sha256
        picture = attached_picture(kept.get(sha256), file.name) if file.is_image else None
        yield picture or Paragraph(words(f"{_ATTACHMENT}: {file.name}"), "note")


def _result_of(analysis: Analysis) -> Result:
    return Result.model_validate(analysis.stored_result)


class _Chapters:
    def __init__(self, dossier: Dossier) -> None:
        self._dossier = dossier
        self._pages = {page.kind.key: page for page in section_pages(dossier)}
        evaluated = [record for each in dossier.alternatives for record in each.evaluated]
        self._runs = {record.id: Recorded.of(n, record) for n, record in enumerate(evaluated)}
        self._studies = [(each, Analysis.objects.get(pk=each.id)) for each in dossier.analyses]

    def all(self) -> Iterator[list[Block]]:
        dossier = self._dossier
        risks = [
            (record.label, _result_of(analysis))
            for record, analysis in self._studies
            if record.key in _RISK_STUDIES and record.scenario_id == dossier.reference_id
        ]
        rivals = [self._runs[record.id] for each in dossier.in_play for record in each.evaluated]
        yield chapter(msg("Summary"), summary_blocks(dossier, risks))
        yield on_new_page(chapter(msg("Identification"), self._stage("identification")))
        yield on_new_page(chapter(msg("Formulation"), self._stage("formulation")))
        yield on_new_page(chapter(msg("Evaluation of the alternatives"), self._alternatives()))
        yield on_new_page(chapter(msg("Comparison"), comparison_blocks(rivals)))
        yield chapter(msg("Risk"), list(self._risk()) or [_no_risk_study()])
        yield chapter(msg("Automatic checks"), self._checks())
        for page in (self._pages[key] for key in ("conclusion", "framework") if key in self._pages):
            yield chapter(page.kind.title, _section(page))
        yield on_new_page(chapter(msg("Annex"), self._annex()))

    def _stage(self, stage: str) -> Iterator[Block]:
        for key, page in self._pages.items():
            if page.kind.stage == stage and key != "framework":
                yield from chapter(page.kind.title, _section(page), 2)

    def _alternatives(self) -> Iterator[Block]:
        for alternative in self._dossier.alternatives:
            blocks = list(self._alternative(alternative)) or [Paragraph(f"{_NOT_EVALUATED}.")]
            yield from chapter(alternative.document["name"], blocks, 2)

    def _alternative(self, alternative: AlternativeRecord) -> Iterator[Block]:
        """The recommended scenario in full, a rival's first abridged; of the rest, the outcome."""
        document = alternative.document
        hidden = ["name"] if document.get("discarded") else ["name", "discarded"]
        yield from answer_blocks(answers(AlternativeInputs, document, hidden=hidden))
        records = sorted(
            alternative.scenarios, key=lambda s: (not s.run_id, s.id != self._dossier.reference_id)
        )
        for record in records:
            if not (run := self._runs.get(record.id)):
                yield Paragraph(words(f"{record.name}: {record.label}."), "note")
                continue
            name = record.name.removeprefix(f"{document['name']}: ")
            yield from chapter(msg("Scenario “{name}”", name=name), self._outcome(run), 3)
            if record.id == self._dossier.reference_id:
                yield from results.section_chapters(run.result, 3, self._shown_earlier(run))
            elif record is records[0]:
                yield Paragraph(str(_REST_IN_WORKBOOK), "note")
                yield from results.section_chapters(results.abridged(run.result), 3)

    def _shown_earlier(self, run: Recorded) -> list[str]:
        page, own = self._pages.get("balance"), run.result.section("balance")
        derived = page.derived if page else None
        return ["balance"] if derived and own and derived.tables == own.tables else []

    def _outcome(self, run: Recorded) -> Iterator[Block]:
        if run.is_stale:
            yield Paragraph(f"{_OUT_OF_DATE}.", "warning")
        yield from results.headline_blocks(run.result)
        yield from results.notice_blocks(n for n in run.result.warnings if n.level == "warning")
        for record, analysis in self._studies_of(run):
            if record.key not in _RISK_STUDIES:
                yield Paragraph(words(record.label), "label")
                yield from results.headline_blocks(_result_of(analysis))

    def _studies_of(self, run: Recorded) -> list[tuple[AnalysisRecord, Analysis]]:
        return [study for study in self._studies if study[0].scenario_id == run.record.id]

    def _risk(self) -> Iterator[Block]:
        for run in self._runs.values():
            for record, analysis in self._studies_of(run):
                if record.key in _RISK_STUDIES:
                    result = _result_of(analysis)
                    blocks = [
                        *results.headline_blocks(result),
                        *results.notice_blocks(result.warnings),
                        *results.section_chapters(result, 3),
                    ]
                    yield from chapter(f"{record.label}: {run.record.name}", blocks, 2)

    def _checks(self) -> Iterator[Block]:
        checks = self._dossier.checks
        if not checks:
            return
        yield Paragraph(str(msg("They point to what deserves a look, and decide nothing.")))
        rows = [[check.title, check.label] for check in checks]
        yield from grids(msg("Automatic checks"), [msg("Check"), msg("Status")], rows, [False] * 2)
        for check in (check for check in checks if check.findings):
            yield Paragraph(words(check.title), "label")
            for finding in check.findings:
                where = f" ({' · '.join(finding.scenarios)})" if finding.scenarios else ""
                look: Look = "warning" if finding.notice.level == "warning" else "note"
                yield Paragraph(words(f"{finding.notice.message}{where}"), look)

    def _annex(self) -> Iterator[Block]:
        for run in self._runs.values():
            yield from chapter(run.record.name, self._record(run), 2)

    def _record(self, run: Recorded) -> Iterator[Block]:
        identifier = msg("Identifier of the run")
        yield from record_blocks(run.result, [(identifier, str(run.run.pk))])
        yield from chapter(msg("Warnings"), results.notice_blocks(run.result.warnings), 3)
        yield from chapter(msg("Inputs as they were used"), input_blocks(run.run.inputs), 3)
        for record, analysis in self._studies_of(run):
            blocks = record_blocks(_result_of(analysis), [(identifier, record.id)])
            yield from chapter(record.label, [*blocks, *input_blocks(analysis.inputs)], 3)
        if run.record.id == self._dossier.reference_id:
            yield from chapter(msg("How was it calculated?"), results.step_blocks(run.result), 3)


def _no_risk_study() -> Paragraph:
    return Paragraph(
        str(msg("No sensitivity or Monte Carlo study is current for these scenarios."))
    )
