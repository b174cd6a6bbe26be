"""The outline as a Word file that can be edited: styles, fields and plain tables."""

from collections.abc import Sequence
from datetime import UTC, datetime
from io import BytesIO

import docx
from docx.enum.section import WD_ORIENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml.ns import qn
from docx.shared import Pt
from docx.table import _Row
from docx.text.paragraph import Paragraph as WordParagraph

from appraisal.reports.document import outline as page
from appraisal.reports.document.outline import Grid, Heading, Outline, Paragraph, Picture
from appraisal.reports.document.word_styles import TABLE_STYLE, element, set_styles

_MAX_PROPERTY = 255


def word_of(outline: Outline, heading_pages: Sequence[int]) -> bytes:
    """`heading_pages` fill the contents until Word, which alone knows its pages, updates them."""
    writer = _Writer(outline)
    writer.cover()
    writer.contents(heading_pages)
    for block in outline.blocks:
        match block:
            case Heading():
                writer.heading(block)
            case Paragraph():
                writer.paragraph(block)
            case Grid():
                writer.grid(block)
            case Picture():
                writer.picture(block)
    content = BytesIO()
    writer.document.save(content)
    return content.getvalue()


def _open_field(paragraph: WordParagraph, instruction: str) -> None:
    code = element("instrText")
    code.text = f" {instruction} "
    code.set(qn("xml:space"), "preserve")
    begin, separate = (element("fldChar", fldCharType=kind) for kind in ("begin", "separate"))
    paragraph._p.extend(element("r", part) for part in (begin, code, separate))


def _close_field(paragraph: WordParagraph) -> None:
    paragraph._p.append(element("r", element("fldChar", fldCharType="end")))


def _field(paragraph: WordParagraph, instruction: str, value: object) -> None:
    _open_field(paragraph, instruction)
    paragraph.add_run(str(value))
    _close_field(paragraph)


class _Writer:
    def __init__(self, outline: Outline) -> None:
        self._outline, self.document = outline, docx.Document()
        self._bookmarks = {heading.number: n for n, heading in enumerate(outline.headings, 1)}
        set_styles(self.document, outline.language)
        # Looking a style up by name for each cell would take most of the time.
        self._style_ids = {style.name: style.style_id for style in self.document.styles}
        self._describe()
        self._turn_page(landscape=False)
        self._margins()

    def _describe(self) -> None:
        outline, about = self._outline, self.document.core_properties
        about.title, about.author = outline.title[:_MAX_PROPERTY], outline.issuer[:_MAX_PROPERTY]
        about.language, about.comments = outline.language, ""
        about.created = about.modified = datetime.now(UTC)
        compatibility = self.document.settings.element.find(qn("w:compat"))
        compatibility.addprevious(element("updateFields", val="true"))
        for setting in compatibility.iter(qn("w:compatSetting")):
            if setting.get(qn("w:name")) == "compatibilityMode":
                setting.set(qn("w:val"), "15")

    def _turn_page(self, landscape: bool) -> None:
        section, sides = self.document.sections[-1], (Pt(page.PAGE_WIDTH), Pt(page.PAGE_HEIGHT))
        section.orientation = WD_ORIENT.LANDSCAPE if landscape else WD_ORIENT.PORTRAIT
        section.page_width, section.page_height = sides[::-1] if landscape else sides

    def _margins(self) -> None:
        outline, section = self._outline, self.document.sections[0]
        section.left_margin = section.right_margin = Pt(page.MARGIN)
        section.top_margin = section.bottom_margin = Pt(page.MARGIN)
        section.header_distance = section.footer_distance = Pt(page.MARGIN / 2)
        section.different_first_page_header_footer = True
        section.header.paragraphs[0].text = outline.title
        section.first_page_footer.paragraphs[0].text = outline.footer
        section.footer.paragraphs[0].text = f"{outline.footer}\t"
        _field(section.footer.paragraphs[0], "PAGE", 1)
        if outline.mark:
            for header in (section.first_page_header, section.header):
                header.add_paragraph(outline.mark, "Mark")

    def _add(self, style: str, text: str = "") -> WordParagraph:
        paragraph = self.document.add_paragraph(text)
        paragraph._p.style = self._style_ids[style]
        return paragraph

    def cover(self) -> None:
        self._add("Subtitle", self._outline.issuer)
        self._add("Subtitle", self._outline.kind).paragraph_format.space_before = Pt(160)
        self._add("Title", self._outline.title)
        for label, fact in self._outline.facts:
            line = self._add("Normal", f"{label}\t{fact}").paragraph_format
            line.left_indent, line.first_line_indent = Pt(155), Pt(-155)

    def contents(self, pages: Sequence[int]) -> None:
        title = self._add("TOC Heading", self._outline.contents_title)
        title.paragraph_format.page_break_before = True
        title._p.get_or_add_pPr().get_or_add_numPr().get_or_add_numId().val = 0
        listed = [
            (heading, number)
            for heading, number in zip(self._outline.headings, pages, strict=True)
            if heading.level <= page.CONTENTS_DEPTH
        ]
        for position, (heading, number) in enumerate(listed):
            line = self._add(f"toc {heading.level}")
            if position == 0:
                _open_field(line, rf'TOC \o "1-{page.CONTENTS_DEPTH}" \h \z')
            anchor, start = f"_Toc{self._bookmarks[heading.number]}", len(line._p)
            line.add_run(f"{heading.number} {heading.text}\t")
            _field(line, rf"PAGEREF {anchor} \h", number)
            line._p.append(element("hyperlink", *line._p[start:], anchor=anchor))
        _close_field(line)

    def heading(self, heading: Heading) -> None:
        paragraph, mark = self._add(f"Heading {heading.level}"), self._bookmarks[heading.number]
        if heading.on_new_page or mark == 1:
            paragraph.paragraph_format.page_break_before = True
        paragraph._p.append(element("bookmarkStart", id=mark, name=f"_Toc{mark}"))
        paragraph.add_run(heading.text)
        paragraph._p.append(element("bookmarkEnd", id=mark))

    def paragraph(self, block: Paragraph) -> None:
        paragraph = self._add("Normal" if block.look == "body" else block.look.title())
        if block.lead:
            is_verdict = block.look in ("favourable", "unfavourable", "finding")
            paragraph.add_run(block.lead).bold = True
            paragraph.add_run(("\n" if is_verdict else " ") if block.text else "")
        paragraph.add_run(block.text)

    def _caption(self, word: str, block: Grid | Picture) -> None:
        paragraph = self._add("Caption", f"{word} ")
        _field(paragraph, rf"SEQ {word} \* ARABIC", block.number)
        paragraph.add_run(f". {block.caption}")

    def grid(self, grid: Grid) -> None:
        if grid.caption:
            self._caption(self._outline.table_word, grid)
        table = self.document.add_table(0, len(grid.widths), TABLE_STYLE)
        table.autofit = False
        for column, width in zip(table.columns, grid.widths, strict=True):
            column.width = Pt(width)
        if grid.header:
            row = table.add_row()
            self._fill(row, grid, grid.header, bold=True, stays=True)
            row._tr.get_or_add_trPr().append(element("tblHeader"))
        else:
            properties = table._tbl.tblPr
            properties.replace(properties.find(qn("w:tblLook")), element("tblLook", val="0600"))
        is_short, count = grid.is_short, len(grid.rows)
        for position, cells in enumerate(grid.rows):
            stays = position < count - 1 and (is_short or position == 0)
            self._fill(table.add_row(), grid, cells, position >= count - grid.totals, stays)
        self._add("After Table")

    def _fill(self, row: _Row, grid: Grid, cells: list[str], bold: bool, stays: bool) -> None:
        if max(map(len, cells)) < page.LONG_CELL:
            row._tr.get_or_add_trPr().append(element("cantSplit"))
        for cell, text, numeric in zip(row.cells, cells, grid.numeric, strict=True):
            paragraph = cell.paragraphs[0]
            paragraph._p.style = self._style_ids["Cell Number" if numeric else "Cell"]
            run = paragraph.add_run(text)
            if grid.is_dense:
                run.font.size = Pt(7)
            if bold:
                run.bold = True
            if stays:
                paragraph.paragraph_format.keep_with_next = True

    def picture(self, picture: Picture) -> None:
        if picture.landscape:
            self._new_section(landscape=True)
        self._caption(self._outline.figure_word, picture)
        paragraph = self._add("Normal")
        paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
        shape = paragraph.add_run().add_picture(BytesIO(picture.content), Pt(picture.width))
        shape._inline.docPr.set("descr", picture.caption)
        if picture.landscape:
            self._new_section(landscape=False)

    def _new_section(self, landscape: bool) -> None:
        self.document.add_section().different_first_page_header_footer = False
        self._turn_page(landscape)
