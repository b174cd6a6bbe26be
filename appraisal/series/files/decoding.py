"""From bytes to text with plain line ends."""

import codecs
import re

from appraisal.problems import InputError
from appraisal.series.inquiry import Inquiry
from appraisal.text import msg, verbatim

_ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16-le": "UTF-16 LE",
    "utf-16-be": "UTF-16 BE",
    "utf-32-le": "UTF-32 LE",
    "utf-32-be": "UTF-32 BE",
    "cp1252": "Windows-1252",
    "cp850": "DOS 850",
    "mac-roman": "Mac Roman",
}
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",  # Before UTF-16 LE, with whose mark it starts.
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_EXPECTED_LETTERS = re.compile(r"[áéíóúñüãõçâêôÁÉÍÓÚÑ³²°º]")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b]")
_SAMPLE_BYTES = 65_536


def decode(content: bytes, inquiry: Inquiry) -> str:
    marked = _unicode_encoding(content)
    encoding = inquiry.settle(
        "encoding",
        msg("Text encoding"),
        {name: verbatim(label) for name, label in _ENCODINGS.items()},
        marked or _likeliest_encoding(content[:_SAMPLE_BYTES]),
        assumed=not marked,
    )
    if not marked and not inquiry.answered("encoding"):
        message = msg(
            "The text was read as {encoding}. Check any accented letters.",
            encoding=_ENCODINGS[encoding],
        )
        inquiry.note("encoding_assumed", message)
    return plain_text(content.decode(encoding, errors="replace"))


def plain_text(text: str) -> str:
    text = text.rstrip("\x00\x1a").replace("\ufeff", "")
    if "\x00" in text or _CONTROL.search(text, 0, _SAMPLE_BYTES):
        raise InputError(
            msg("The file is neither text nor a workbook. Save it as CSV, xlsx, xls or ods.")
        )
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text


def _unicode_encoding(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    # In UTF-16, every other byte of Latin text is zero.
    head = content[:1024]
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high_bytes.count(0) > 0.9 * len(high_bytes):
            return encoding
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        return None
    return "utf-8"


def _likeliest_encoding(sample: bytes) -> str:
    """The one that yields most Spanish and Portuguese letters. UTF-8 may have a stray byte.

    A statistical detector has too little to go on in a file of digits with one accented word.
    """

    def likelihood(encoding: str) -> int:
        text = sample.decode(encoding, errors="replace")
        return len(_EXPECTED_LETTERS.findall(text)) * (3 if encoding == "utf-8" else 1)

    return max(("cp1252", "utf-8", "cp850", "mac-roman"), key=likelihood)
