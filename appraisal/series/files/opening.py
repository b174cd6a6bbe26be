"""What kind of file some bytes are, by their content."""

from appraisal.series.files.decoding import decode
from appraisal.series.files.web_pages import is_web_page, read_web_page
from appraisal.series.files.workbooks import Sheet, is_workbook, read_sheets
from appraisal.series.files.xml_workbooks import is_xml_workbook, read_xml_workbook
from appraisal.series.inquiry import Inquiry


def sheets_or_text(content: bytes, inquiry: Inquiry) -> dict[str, Sheet] | str:
    if is_workbook(content):
        return _by_name(read_sheets(content))
    text = decode(content, inquiry)
    if is_xml_workbook(text):
        return _by_name(read_xml_workbook(text))
    return _by_name(read_web_page(text)) if is_web_page(text) else text


def _by_name(sheets: list[Sheet]) -> dict[str, Sheet]:
    return {sheet.name: sheet for sheet in sheets}
