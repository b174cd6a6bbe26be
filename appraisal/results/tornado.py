"""The layers of a tornado: named horizontal bars that start from one shared value."""

from typing import Any

ROW_HEIGHT = 38
_RULE = "#1b2733"


def tornado_layers(
    colour: dict[str, Any], names: list[str], unit: str, number_format: str
) -> list[dict[str, Any]]:
    """For points whose x is a name, and which reach from y_base to y."""
    # Names stand above their bars, where a long one fits on a narrow page too.
    above = {"labelAlign": "left", "labelPadding": -4, "labelOffset": -15, "labelLimit": 480}
    name = {"field": "x", "type": "nominal", "title": None}
    amount = {"field": "y", "type": "quantitative", "title": unit}
    zero_stands_out = {
        "condition": {"test": "datum.value == 0", "value": _RULE},
        "value": "#e6eaee",
    }
    bars = {
        "mark": {"type": "bar", "size": 14, "opacity": 0.85},
        "encoding": {
            "y": name
            | {
                "scale": {"domain": names},
                "axis": {**above, "ticks": False, "domain": False, "zindex": 1, "offset": 0},
            },
            "x": amount
            | {
                "scale": {"zero": False},
                "axis": {"grid": True, "gridColor": zero_stands_out, "tickCount": 6},
            },
            "x2": {"field": "y_base"},
            "color": colour,
            "tooltip": [
                name | {"title": " "},
                {"field": "series", "title": "  "},
                amount | {"format": number_format},
            ],
        },
    }
    return [bars]
