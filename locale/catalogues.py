"""Keeps the Spanish catalogues: one .po file per area of the code, compiled into one django.mo.

python locale/catalogues.py update [AREA ...]   add new messages and drop unused ones
python locale/catalogues.py check [AREA ...]    fail on a missing or broken translation
python locale/catalogues.py compile
"""

import io
import os
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / "locale" / "es" / "LC_MESSAGES"
KEYWORDS = {**DEFAULT_KEYWORDS, "msg": None, "gettext_lazy": None}
PLACEHOLDER = re.compile(r"\{\w+\}|%\(\w+\)s")


def _area(source: Path) -> str:
    """`appraisal/finance/costs.py` and `templates/finance/x.html` both belong to `finance`."""
    top, *rest = source.relative_to(ROOT).parts
    if top in ("appraisal", "templates"):
        return rest[0] if len(rest) > 1 else "web"
    return top


def _messages_in(source: Path) -> Iterator[str]:
    code = source.read_text(encoding="utf-8")
    if source.suffix == ".html":
        from django.utils.translation.template import templatize

        calls = re.findall(
            r"gettext\(u?(?:'(?:\\.|[^'\\])*'|\"(?:\\.|[^\"\\])*\")\)", templatize(code)
        )
        code = "\n".join(calls)
    elif re.search(r"\{msg\(", code):
        raise SystemExit(f"{source}: a message inside an f-string is not extracted")
    for _, message, _, _ in extract("python", io.BytesIO(code.encode()), KEYWORDS):
        yield str(message)


def messages_by_area() -> dict[str, list[str]]:
    packages = [
        marker.parent for marker in ROOT.glob("*/__init__.py") if marker.parent.name != "tests"
    ]
    sources = [source for package in packages for source in package.rglob("*.py")]
    areas: dict[str, dict[str, None]] = defaultdict(dict)
    for source in sorted([*sources, *(ROOT / "templates").rglob("*.html")]):
        for message in _messages_in(source):
            areas[_area(source)][message] = None
    return {area: list(messages) for area, messages in areas.items()}


def read_area(area: str) -> dict[str, str]:
    path = FOLDER / f"{area}.po"
    if not path.exists():
        return {}
    with path.open("rb") as file:
        return {str(m.id): str(m.string) for m in read_po(file) if m.id and m.string}


def write_area(area: str, translations: dict[str, str]) -> None:
    with (FOLDER / f"{area}.po").open("wb") as file:
        file.write(b'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n\n')
        write_po(file, _catalogue(translations), width=100, omit_header=True)


def _catalogue(translations: dict[str, str]) -> Catalog:
    catalogue = Catalog(locale="es", fuzzy=False)
    for english, spanish in translations.items():
        catalogue.add(english, spanish).flags.clear()
    return catalogue


def all_translations() -> dict[str, str]:
    areas = [read_area(path.stem) for path in sorted(FOLDER.glob("*.po"))]
    return {english: spanish for area in areas for english, spanish in area.items()}


def compile_catalogues() -> None:
    unfinished = FOLDER / f"{os.getpid()}.mo"
    with unfinished.open("wb") as file:
        write_mo(file, _catalogue(all_translations()))
    unfinished.replace(FOLDER / "django.mo")


def update(areas: dict[str, list[str]]) -> None:
    known = all_translations()
    for area, messages in areas.items():
        own = known | read_area(area)
        write_area(area, {english: own.get(english, "") for english in messages})


def faults(areas: dict[str, list[str]]) -> Iterator[str]:
    known = all_translations()
    for area, messages in areas.items():
        own = read_area(area)
        for english in own.keys() - set(messages):
            yield f"{area}.po: no longer used: {english}"
        for english in messages:
            if english not in own:
                yield f"{area}.po: not translated: {english}"
            elif set(PLACEHOLDER.findall(english)) != set(PLACEHOLDER.findall(own[english])):
                yield f"{area}.po: the placeholders differ: {english}"
            elif own[english] != known[english]:
                yield f"{area}.po: translated differently in another area: {english}"


def main(action: str, *chosen: str) -> str | None:
    if action == "compile":
        return compile_catalogues()
    areas = {a: found for a, found in messages_by_area().items() if a in chosen or not chosen}
    if action == "update":
        return update(areas)
    return "\n".join(faults(areas)) or None


if __name__ == "__main__":
    known_action = sys.argv[1:2] in (["update"], ["check"], ["compile"])
    sys.exit(main(*sys.argv[1:]) if known_action else __doc__)
