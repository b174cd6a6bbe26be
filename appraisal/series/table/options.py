"""The short names by which people write a choice: «Transables» for «Bienes transables»."""

from collections.abc import Iterator, Mapping

from appraisal.series.table.columns import in_both_languages
from appraisal.series.vocabulary import words
from appraisal.text import Text

Stems = tuple[str, ...]

_NEGATIONS = {"no", "non", "not", "sin", "without"}


def short_names(options: Mapping[str, Text]) -> dict[Stems, str]:
    """Each label without its plurals, or an opening that it shares, where it stays distinct."""
    labels = {value: [*map(stems, in_both_languages(label))] for value, label in options.items()}
    meanings: dict[Stems, set[str]] = {}
    for value, own in labels.items():
        others = [label for other in labels if other != value for label in labels[other]]
        for label in own:
            for name in _short_forms(label, others):
                meanings.setdefault(name, set()).add(value)
    return {name: values.pop() for name, values in meanings.items() if name and len(values) == 1}


def stems(text: str) -> Stems:
    return tuple(word.removesuffix("s") for word in words(text).split())


def _short_forms(label: Stems, others: list[Stems]) -> Iterator[Stems]:
    yield label
    for count in range(1, len(label)):
        opening = label[:count]
        if _NEGATIONS.isdisjoint(opening) and any(other[:count] == opening for other in others):
            yield label[count:]
