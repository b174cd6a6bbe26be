"""What a reading understood of a file, as it is stored and shown."""

import math

from appraisal.problems import Notice
from appraisal.results import Chart
from appraisal.results.part import Part
from appraisal.series.choices import Question
from appraisal.series.timeseries import MONTHLY, step_seconds
from appraisal.text import Quantity, Text, msg, qty
from appraisal.text.messages import PERCENT

KINDS = {
    "demand": msg("Demand"),
    "flow": msg("River flow"),
    "wind": msg("Wind speed"),
    "solar": msg("Solar radiation"),
}

_RAISED_DIGITS = str.maketrans("23", "²³")


def printed_unit(unit: str) -> str:
    return unit.translate(_RAISED_DIGITS)


class Understood(Part):
    sha256: str
    unit: str
    step: str
    typical_year: bool
    first: str
    last: str
    count: int
    coverage: float
    minimum: float
    mean: float
    maximum: float

    @property
    def step_in_words(self) -> Quantity | Text:
        if self.step == MONTHLY:
            return msg("Monthly")
        minutes = step_seconds(self.step) / 60
        if minutes == 24 * 60:
            return msg("Daily")
        return qty(minutes / 60, "h") if minutes >= 60 else qty(minutes, "min")

    @property
    def period(self) -> Text:
        return (
            msg("A typical year")
            if self.typical_year
            else msg("{first} to {last}", first=self.first, last=self.last)
        )

    @property
    def facts(self) -> list[tuple[Text, Quantity | Text]]:
        unit = printed_unit(self.unit)
        return [
            (msg("Period"), self.period),
            (msg("Step"), self.step_in_words),
            (msg("Valid readings"), qty(self.count, decimals=0)),
            (
                msg("Coverage"),
                qty(math.floor(self.coverage * 1000 + 1e-6) / 1000, PERCENT, 1),
            ),  # Never rounded up to 100%.
            (msg("Minimum"), qty(self.minimum, unit)),
            (msg("Mean"), qty(self.mean, unit)),
            (msg("Maximum"), qty(self.maximum, unit)),
        ]


class Preview(Part):
    questions: list[Question]
    open_question: list[Text] = []  # Why the file cannot be read until the user answers.
    understood: Understood | None = None
    notices: list[Notice] = []
    chart: Chart | None = None
