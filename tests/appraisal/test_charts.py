import pytest

from appraisal.results import Chart, Marks
from appraisal.text import verbatim


@pytest.mark.parametrize(
    ("largest", "written"),
    [(0.004, ",.6~f"), (0.973, ",.4~f"), (275, ",.1~f"), (120_000, ",.0~f"), (25e6, ",.2~f")],
)
def test_a_tooltip_has_four_significant_digits_of_the_largest_value(largest, written):
    name = verbatim("Name")
    marks = [Marks(label=name, mark="line", x=[0, 1], y=[0, -largest])]
    chart = Chart(key="chart", title=name, x_label=name, y_unit="USD", marks=marks)
    assert chart.vega_lite["layer"][0]["encoding"]["tooltip"][-1]["format"] == written


def test_a_line_of_one_point_is_drawn_as_a_tick():
    name = verbatim("Name")
    marks = [Marks(label=name, mark="line", x=[0], y=[5])]
    chart = Chart(key="chart", title=name, x_label=name, x_names=["Node"], y_unit="%", marks=marks)
    assert chart.vega_lite["layer"][0]["mark"]["type"] == "tick"
