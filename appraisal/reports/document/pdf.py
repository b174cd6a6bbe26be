"""The outline as a PDF. It reaches Typst as JSON, so no word of it is ever read as markup."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory

import typst

from appraisal.reports.document import outline as page
from appraisal.reports.document.grids import CELL_PADDING
from appraisal.reports.document.outline import Grid, Outline, Picture


@contextmanager
def _compiler(outline: Outline) -> Iterator[typst.Compiler]:
    with TemporaryDirectory() as name:
        folder, data = Path(name), asdict(outline)
        for position, (block, plain) in enumerate(zip(outline.blocks, data["blocks"], strict=True)):
            plain["kind"] = type(block).__name__.lower()
            if isinstance(block, Picture):
                plain["content"] = f"picture-{position}"
                (folder / plain["content"]).write_bytes(block.content)
            elif isinstance(block, Grid):
                plain["is_short"] = block.is_short
        data["page"] = {
            "width": page.PAGE_WIDTH,
            "height": page.PAGE_HEIGHT,
            "margin": page.MARGIN,
            "cell_padding": CELL_PADDING,
            "long_cell": page.LONG_CELL,
            "contents_depth": page.CONTENTS_DEPTH,
        }
        (folder / "outline.json").write_text(json.dumps(data), encoding="ascii")
        (folder / "main.typ").write_bytes(files(__package__).joinpath("layout.typ").read_bytes())
        yield typst.Compiler(str(folder / "main.typ"), root=name, ignore_system_fonts=True)


def pdf_of(outline: Outline) -> bytes:
    with _compiler(outline) as compiler:
        content = compiler.compile(format="pdf")
    assert isinstance(content, bytes)
    return content


def heading_pages(outline: Outline) -> list[int]:
    """The page of each heading."""
    with _compiler(outline) as compiler:
        pages: list[int] = json.loads(compiler.query("<pages>", field="value", one=True))
    return pages
