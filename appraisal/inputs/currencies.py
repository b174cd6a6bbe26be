from appraisal.text import verbatim

CURRENCY_CODES = (
    *("USD", "NIO", "EUR", "ARS", "BOB", "BRL", "CLP", "COP", "CRC", "CUP"),
    *("DOP", "GTQ", "HNL", "MXN", "PAB", "PEN", "PYG", "UYU", "CHF", "CNY", "GBP", "JPY"),
)
CURRENCIES = {code: verbatim(code) for code in CURRENCY_CODES}

# One of these has long been worth more than one of any other currency in the list.
LARGE_UNITS = ("USD", "PAB", "EUR", "CHF", "GBP")
