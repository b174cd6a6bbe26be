"""The layers of a rose: petals around a compass, with rings for a scale."""

from math import ceil, pi
from typing import Any

from appraisal.text import msg

_RADIUS = 120
_FILL = 0.9  # Of a petal's sector.
_RULE = "#b6c0ca"


def rose_layers(
    colour: dict[str, Any], x_title: str, unit: str, petals: int, longest: float
) -> list[dict[str, Any]]:
    """For points whose x is a bearing in degrees, and which reach from y_base to y."""
    step = next((size for size in (1, 2, 5, 10, 20) if longest <= 4 * size), ceil(longest / 4))
    rings = [step * n for n in range(1, max(ceil(longest / step), 1) + 1)]
    scale, half = _RADIUS / rings[-1], _FILL * 180 / petals
    derived = {
        "start": f"(datum.x - {half}) * PI / 180",
        "end": f"(datum.x + {half}) * PI / 180",
        "inner": f"datum.y_base * {scale}",
        "outer": f"datum.y * {scale}",
        "length": "datum.y - datum.y_base",
    }
    arcs = {
        "transform": [{"calculate": formula, "as": name} for name, formula in derived.items()],
        "mark": "arc",
        "encoding": {
            "theta": _as_it_is("start"),
            "theta2": {"field": "end"},
            "radius": _as_it_is("outer"),
            "radius2": {"field": "inner"},
            "color": colour,
            "tooltip": [
                {"field": "series", "title": " "},
                {"field": "x", "title": x_title},
                {"field": "length", "title": unit, "format": ",.3~r"},
            ],
        },
    }
    points = str(msg("N E S W")).split()
    return [
        *(
            _once(
                type="arc",
                radius=r * scale,
                theta=0,
                theta2=2 * pi,
                filled=False,
                stroke=_RULE,
                strokeWidth=0.7,
            )
            for r in rings
        ),
        arcs,
        *(_once(type="text", text=f"{r} {unit}", radius=r * scale, theta=pi / 4) for r in rings),
        *(
            _once(type="text", text=point, radius=_RADIUS + 12, theta=n * pi / 2, fontWeight="bold")
            for n, point in enumerate(points)
        ),
    ]


def _as_it_is(field: str) -> dict[str, Any]:
    return {"field": field, "type": "quantitative", "scale": None, "stack": None}


def _once(**mark: object) -> dict[str, Any]:
    return {"data": {"values": [{}]}, "mark": mark}
