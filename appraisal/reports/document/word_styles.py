"""The look of the Word file. It is all in named styles, so that an institution can change it."""

from typing import Any

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Pt, RGBColor

from appraisal.reports.document.grids import CELL_PADDING
from appraisal.reports.document.outline import TEXT_WIDTH

_INK, _NAVY, _GREY, _RULE, _WASH = "1B2733", "10304D", "566573", "C9D1D9", "E8F1F9"
TABLE_STYLE = "Report Table"
# Size, colour, bold, space before, space after, and whether it stays with what follows.
_STYLES = {
    "Normal": (10, _INK, False, 0, 6, False),
    "Title": (24, _NAVY, True, 6, 18, False),
    "Subtitle": (14, _GREY, False, 0, 6, False),
    "Heading 1": (16, _NAVY, True, 18, 8, True),
    "Heading 2": (13, _NAVY, True, 14, 6, True),
    "Heading 3": (11, _NAVY, True, 12, 5, True),
    "TOC Heading": (16, _NAVY, True, 0, 8, True),
    "toc 1": (10, _INK, True, 4, 1, False),
    "toc 2": (10, _INK, False, 0, 1, False),
    "Caption": (9, _NAVY, True, 8, 4, True),
    "Header": (8, _GREY, False, 0, 0, False),
    "Footer": (8, _GREY, False, 0, 0, False),
    "Mark": (9, "B02318", True, 0, 0, False),
    "Label": (10, _NAVY, True, 8, 3, True),
    "Note": (8.5, _GREY, False, 0, 5, False),
    "Cell": (8, _INK, False, 1.5, 1.5, False),
    "Cell Number": (8, _INK, False, 1.5, 1.5, False),
    "After Table": (3, _INK, False, 0, 3, False),
    "Warning": (9, _INK, False, 4, 6, False),
    **dict.fromkeys(("Favourable", "Unfavourable", "Finding"), (10, _INK, False, 6, 10, False)),
}
_BOXES = {
    "Warning": ("D99A22", "FDF4E0"),
    "Favourable": ("146441", "E6F4EC"),
    "Unfavourable": ("B02318", "FCEBE9"),
    "Finding": ("125D9B", _WASH),
}


def element(tag: str, *children: Any, **attributes: object) -> Any:
    made = OxmlElement(
        f"w:{tag}", {qn(f"w:{key}"): str(value) for key, value in attributes.items()}
    )
    made.extend(children)
    return made


def set_styles(document: Document, language: str) -> None:
    styles = document.styles
    defaults = styles.element.xpath("w:docDefaults/w:rPrDefault/w:rPr/w:lang")[0]
    defaults.set(qn("w:val"), {"es": "es-419", "en": "en-GB"}[language])
    for name, (size, colour, bold, before, after, stays) in _STYLES.items():
        if name not in styles:
            is_words_own = name.startswith("toc")
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, is_words_own).base_style = styles[
                "Normal"
            ]
        style = styles[name]
        style.element._remove_rPr()  # The template's theme fonts would win over ours.
        if name in _BOXES:
            style.element.get_or_add_pPr().extend(_box(*_BOXES[name]))
            style.paragraph_format.keep_together = True
            style.paragraph_format.left_indent = Pt(8)
        font, spacing = style.font, style.paragraph_format
        font.name, font.size, font.bold = "Arial", Pt(size), bold or None
        font.color.rgb = RGBColor.from_string(colour)
        spacing.space_before, spacing.space_after = Pt(before), Pt(after)
        spacing.keep_with_next, spacing.line_spacing = stays, 1.1 if size >= 9 else 1
    styles["Cell Number"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    styles["Mark"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    styles["Mark"].font.all_caps = True
    styles["toc 2"].paragraph_format.left_indent = Pt(14)
    styles["Footer"].paragraph_format.tab_stops.clear_all()
    for name in ("toc 1", "toc 2", "Footer"):
        leader = WD_TAB_LEADER.SPACES if name == "Footer" else WD_TAB_LEADER.DOTS
        stops = styles[name].paragraph_format.tab_stops
        stops.add_tab_stop(Pt(TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT, leader)
    _number_headings(document)
    _add_table_style(document)


def _box(edge: str, fill: str) -> list[Any]:
    sides = (
        element(side, val="single", sz=18 if side == "left" else 4, space=4, color=colour)
        for side, colour in (("top", fill), ("left", edge), ("bottom", fill))
    )
    return [element("pBdr", *sides), element("shd", val="clear", color="auto", fill=fill)]


def _number_headings(document: Document) -> None:
    numbering, list_id = document.part.numbering_part.element, 90
    levels = [
        element(
            "lvl",
            element("start", val=1),
            element("numFmt", val="decimal"),
            element("pStyle", val=f"Heading{depth + 1}"),
            element("suff", val="space"),
            element("lvlText", val=pattern),
            ilvl=depth,
        )
        for depth, pattern in enumerate(("%1", "%1.%2", "%1.%2.%3"))
    ]
    numbering.insert(0, element("abstractNum", *levels, abstractNumId=list_id))
    number = numbering.add_num(list_id).numId
    for depth in range(len(levels)):
        link = document.styles[f"Heading {depth + 1}"].element.get_or_add_pPr().get_or_add_numPr()
        link.get_or_add_ilvl().val, link.get_or_add_numId().val = depth, number


def _add_table_style(document: Document) -> None:
    rules = (
        element(side, val="single", sz=4, color=_RULE) for side in ("top", "bottom", "insideH")
    )
    padding = (element(side, w=int(CELL_PADDING * 20), type="dxa") for side in ("left", "right"))
    shaded = element("tcPr", element("shd", val="clear", color="auto", fill=_WASH))
    document.styles.add_style(TABLE_STYLE, WD_STYLE_TYPE.TABLE).element.extend(
        [
            element("tblPr", element("tblBorders", *rules), element("tblCellMar", *padding)),
            element("tblStylePr", shaded, type="firstRow"),
        ]
    )
