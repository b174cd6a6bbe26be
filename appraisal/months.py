"""The months of a 365-day year."""

import numpy as np

from appraisal.text import msg

MONTHS = {
    "january": msg("January"),
    "february": msg("February"),
    "march": msg("March"),
    "april": msg("April"),
    "may": msg("May"),
    "june": msg("June"),
    "july": msg("July"),
    "august": msg("August"),
    "september": msg("September"),
    "october": msg("October"),
    "november": msg("November"),
    "december": msg("December"),
}
DAYS_IN_MONTH = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
