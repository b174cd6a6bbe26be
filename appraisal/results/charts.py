"""A chart is its numbers and words. Its Vega-Lite spec is drawn up in the reader's locale."""

from collections.abc import Sequence
from math import floor, log10
from typing import Any, Literal

from pydantic import computed_field

from appraisal.results.part import Part
from appraisal.results.rose import rose_layers
from appraisal.results.tornado import ROW_HEIGHT, tornado_layers
from appraisal.text import Text, current_locale, msg
from appraisal.text.messages import unit_label

# Okabe and Ito's colours, which stay distinct under colour blindness, with grey and indigo added.
PALETTE = (
    "#0072b2",
    "#d55e00",
    "#009e73",
    "#e69f00",
    "#56b4e9",
    "#cc79a7",
    "#7a869a",
    "#c9bc1f",
    "#44338f",
    "#8c510a",
)
INK = "#1b2733"


class Marks(Part):
    """One entry of the legend. Bars stack. An area spans y_base to y; a block, x to x_end too.

    Points are a scatter; a marker is a large one that singles out a place on a line.
    Petals make a rose: x is a bearing in degrees, and each reaches from y_base to y.
    Spans make a tornado: each lies on its side, from y_base to y, in the row of x_names[x].
    """

    label: Text
    mark: Literal["bar", "line", "block", "area", "point", "marker", "petal", "span"]
    x: list[float]
    y: list[float]
    x_end: list[float] | None = None
    y_base: list[float] | None = None
    emphasis: bool = False


class Chart(Part):
    key: str
    title: Text
    x_label: Text
    x_format: str = ""  # With a date format, x is in seconds since 1970.
    x_names: list[str | Text] = []  # For bars by category: x is then a position in this list.
    y_unit: str
    log_x: bool = False  # A logarithmic axis needs values above zero.
    log_y: bool = False
    marks: list[Marks]

    @computed_field  # type: ignore[prop-decorator]
    @property
    def vega_lite(self) -> dict[str, Any]:
        kinds = dict.fromkeys(marks.mark for marks in self.marks)
        return {
            "$schema": "https://vega.github.io/schema/vega-lite/v6.json",
            "description": str(self.title),
            "width": "container",
            "height": ROW_HEIGHT * len(self.x_names) if "span" in kinds else 280,
            "data": {"values": self._points()},
            "layer": self._layers(list(kinds)),
            "config": _config(max((len(str(m.label)) for m in self.marks), default=0)),
        }

    @property
    def _scale(self) -> tuple[float, str]:
        unit = unit_label(self.y_unit)
        if max((abs(y) for marks in self.marks for y in marks.y), default=0) >= 5e6:
            return 1e6, str(msg("{unit} (millions)", unit=unit))
        return 1, unit

    @property
    def _tooltip_format(self) -> str:
        """Four significant digits of the largest value, and no trailing zeros."""
        largest = max((abs(y) for marks in self.marks for y in marks.y), default=0) / self._scale[0]
        if self.log_y or not largest:
            return ",.4~r"
        return f",.{min(max(3 - floor(log10(largest)), 0), 12)}~f"

    def _points(self) -> list[dict[str, Any]]:
        divisor = self._scale[0]
        x_scale = 1000 if self.x_format else 1  # Vega counts milliseconds.
        points = []
        for order, marks in enumerate(self.marks):
            shared = {"series": str(marks.label), "mark": marks.mark, "order": order}
            for n, (x, y) in enumerate(zip(marks.x, marks.y, strict=True)):
                point = {**shared, "x": x * x_scale, "y": y / divisor}
                if self.x_names:
                    point["x"] = str(self.x_names[int(x)])
                if marks.x_end:
                    point["x_end"] = marks.x_end[n] * x_scale
                if marks.y_base:
                    point["y_base"] = marks.y_base[n] / divisor
                points.append(point)
        return points

    def _colours(self) -> dict[str, list[str]]:
        plain = iter(PALETTE * len(self.marks))
        colours = {str(m.label): INK if m.emphasis else next(plain) for m in self.marks}
        return {"domain": list(colours), "range": list(colours.values())}

    def _layers(self, kinds: Sequence[str]) -> list[dict[str, Any]]:
        colour = {"field": "series", "type": "nominal", "title": None, "scale": self._colours()}
        if "span" in kinds:
            names = [str(name) for name in self.x_names]
            return tornado_layers(colour, names, self._scale[1], self._tooltip_format)
        if "petal" not in kinds:
            return [self._layer(kind, with_bars="bar" in kinds) for kind in kinds]
        longest = max(y for marks in self.marks for y in marks.y)
        return rose_layers(colour, str(self.x_label), self.y_unit, len(self.marks[0].x), longest)

    def _x_encoding(self, with_bars: bool) -> dict[str, Any]:
        apart: dict[str, Any] = {"labelAngle": 0, "labelOverlap": True, "labelSeparation": 12}
        if self.x_names:
            return {"type": "nominal", "sort": None, "axis": {"labelAngle": -40, "labelLimit": 130}}
        if with_bars:
            return {"type": "ordinal", "axis": apart}
        if self.x_format:
            axis = {**apart, "format": self.x_format, "tickCount": 6}
            return {"type": "temporal", "scale": {"type": "utc"}, "axis": axis}
        if self.log_x:
            scale = {"type": "log", "nice": False}
            return {"type": "quantitative", "scale": scale, "axis": {**apart, "format": ",~r"}}
        whole = all(x.is_integer() for marks in self.marks for x in marks.x)
        axis = {**apart, "tickMinStep": 1, "format": "d"} if whole else apart
        return {"type": "quantitative", "scale": {"nice": False, "zero": False}, "axis": axis}

    def _layer(self, kind: str, with_bars: bool) -> dict[str, Any]:
        x_title, y_title = str(self.x_label), self._scale[1]
        x = {"field": "x", "title": x_title, **self._x_encoding(with_bars)}
        date = {"timeUnit": "utcyearmonthdate", "format": self.x_format} if self.x_format else {}
        y = {"field": "y", "type": "quantitative", "title": y_title}
        log = {"scale": {"type": "log", "nice": False}, "axis": {"format": ",~r"}}
        colour = {"field": "series", "type": "nominal", "title": None, "scale": self._colours()}
        encoding = {
            "x": x,
            "y": y | log if self.log_y else y,
            "color": colour if len(self.marks) > 1 or self.x_format else {**colour, "legend": None},
            "tooltip": [
                {"field": "series", "title": " "},
                {"field": "x", "title": x_title, **date},
                {**y, "format": self._tooltip_format},
            ],
        }
        marks: dict[str, tuple[dict[str, Any], dict[str, Any]]] = {
            "bar": ({"type": "bar"}, {"order": {"field": "order"}}),
            "line": ({"type": "line", "strokeWidth": 2}, {}),
            "point": ({"type": "circle", "size": 45, "opacity": 0.7}, {}),
            "marker": ({"type": "circle", "size": 170, "opacity": 0.9, "stroke": "white"}, {}),
            "area": ({"type": "area", "opacity": 0.75}, {"y2": {"field": "y_base"}}),
            # The outline keeps a block of one hour, or of one level, in sight.
            "block": (
                {"type": "rect", "strokeWidth": 0.6},
                {"stroke": colour, "x2": {"field": "x_end"}, "y2": {"field": "y_base"}},
            ),
        }
        if all(len(each.x) == 1 for each in self.marks if each.mark == "line"):
            # A line through one point would not be seen.
            marks["line"] = (
                {"type": "tick", "orient": "horizontal", "size": 80, "thickness": 2},
                {},
            )
        mark, extra = marks[kind]
        only_these = {"filter": {"field": "mark", "equal": kind}}
        return {"transform": [only_these], "mark": mark, "encoding": encoding | extra}


def _config(longest_label: int) -> dict[str, Any]:
    decimal, thousands = ".," if current_locale().number_format == "point" else ",."
    words = {"labelFontSize": 12, "titleFontSize": 12, "labelColor": INK, "titleColor": INK}
    return {
        "font": "Segoe UI, Roboto, Liberation Sans, sans-serif",
        "locale": {
            "number": {
                "decimal": decimal,
                "thousands": thousands,
                "grouping": [3],
                "currency": ["", ""],
            }
        },
        "view": {"stroke": None},
        "axis": {
            **words,
            "titleFontWeight": "normal",
            "gridColor": "#e6eaee",
            "domainColor": "#b6c0ca",
        },
        "axisX": {"grid": False},
        "legend": {
            **words,
            "orient": "bottom",
            # Two columns of long names would be cut short, and would not fit a phone.
            "columns": 2 if longest_label <= 26 else 1,
            "labelLimit": 330,
            "symbolType": "square",
            "symbolOpacity": 1,
        },
    }
