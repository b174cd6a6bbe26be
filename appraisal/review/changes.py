"""What changed between two versions of a profile."""

from collections.abc import Iterator
from dataclasses import replace

from appraisal.inputs.differences import Difference, differences
from appraisal.profile.dossier import Dossier, ScenarioRecord
from appraisal.profile.inputs import AlternativeInputs, ProjectInputs
from appraisal.profile.sections.catalogue import SECTIONS, TOPICS
from appraisal.profile.sections.setting import SETTING
from appraisal.scenarios.document import model_of, upgraded
from appraisal.scenarios.models import Run
from appraisal.text import Text, listing, msg, qty


def changes_between(before: Dossier, after: Dossier) -> list[tuple[Text, list[Difference]]]:
    found = {
        "general": differences([(ProjectInputs, before.project), (ProjectInputs, after.project)]),
        **{key: list(_in_section(key, before, after)) for key in SECTIONS},
        "alternatives": [*_in_alternatives(before, after), *_in_scenarios(before, after)],
    }
    return [(TOPICS[key], changed) for key, changed in found.items() if changed]


def _in_section(key: str, *versions: Dossier) -> Iterator[Difference]:
    documents = [(SECTIONS[key].inputs, version.sections.get(key, {})) for version in versions]
    yield from differences(documents, versions[-1].currency, hidden=SETTING)
    old, new = (
        {file.id: file.name for file in version.attachments if file.section == key}
        for version in versions
    )
    for pk in sorted(old.keys() ^ new.keys()):
        yield Difference(msg("Attachment"), [old.get(pk, ""), new.get(pk, "")])


def _under(name: str, found: list[Difference]) -> list[Difference]:
    return [
        replace(difference, label=listing([name, difference.label], " › ")) for difference in found
    ]


def _in_alternatives(*versions: Dossier) -> Iterator[Difference]:
    old, new = ({a.id: a.document for a in version.alternatives} for version in versions)
    for pk, document in (old | new).items():
        yield from _under(
            document["name"],
            differences([(AlternativeInputs, side.get(pk, {})) for side in (old, new)]),
        )


def _in_scenarios(before: Dossier, after: Dossier) -> Iterator[Difference]:
    def outcome(record: ScenarioRecord | None) -> str:
        if record is None:
            return ""
        if record.annual_cost is not None:
            return str(qty(record.annual_cost, f"{after.currency}/year", 0))
        return str(record.label if record.npv is None else qty(record.npv, after.currency, 0))

    pairs = [
        (before.scenarios.get(pk), after.scenarios.get(pk))
        for pk in before.scenarios | after.scenarios
    ]
    if before.reference_id != after.reference_id:
        pairs.insert(0, (before.reference, after.reference))
    for pair in pairs:
        name = " → ".join(dict.fromkeys(record.name for record in pair if record))
        if outcome(pair[0]) != outcome(pair[1]):
            by_cost = any(record and record.annual_cost is not None for record in pair)
            figure = msg("Equivalent annual cost") if by_cost else msg("VANBE")
            yield Difference(listing([name, figure], " › "), list(map(outcome, pair)))
        run_ids = list(dict.fromkeys(record.run_id for record in pair if record and record.run_id))
        if len(run_ids) == 2:
            documents = [upgraded(Run.objects.get(pk=run_id).inputs) for run_id in run_ids]
            yield from _under(name, differences([(model_of(d), d) for d in documents]))
