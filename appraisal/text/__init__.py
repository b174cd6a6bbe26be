"""Words and numbers for people, in either language. Nothing here imports Django."""

from appraisal.text.locales import Locale, NumberFormat, current_locale, using_locale
from appraisal.text.messages import Quantity, Text, listing, msg, qty, verbatim

__all__ = [
    "Locale",
    "NumberFormat",
    "Quantity",
    "Text",
    "current_locale",
    "listing",
    "msg",
    "qty",
    "using_locale",
    "verbatim",
]
