"""Charts, trees and attached images, as pictures that both formats can hold."""

from io import BytesIO
from typing import Any
from xml.sax.saxutils import escape

import vl_convert
from PIL import Image, ImageOps

from appraisal.profile.drawing import Box, Drawing
from appraisal.reports.document.outline import TEXT_HEIGHT, TEXT_WIDTH, Picture, words
from appraisal.results import Chart

_FONT = "Liberation Sans"  # It comes inside vl-convert.
_POINTS_PER_PIXEL, _SHARPNESS = 0.62, 2.5
_ROOM_FOR_TITLES = 90
_WIDEST_UPRIGHT_TREE = 900  # Pixels. A wider one would shrink its words under 7 points.
_MAX_PIXELS = 3000
# Fill, outline and words.
_BOX_COLOURS = {
    "root": ("#e8f1f9", "#125d9b", "#1b2733"),
    "trunk": ("#10304d", "#10304d", "#ffffff"),
    "problem": ("#fdf4e0", "#d99a22", "#1b2733"),
    "objectives": ("#e6f4ec", "#146441", "#1b2733"),
}


def _fitted(content: bytes, caption: object, width: float, landscape: bool = False) -> Picture:
    across, down = (TEXT_HEIGHT, TEXT_WIDTH) if landscape else (TEXT_WIDTH, TEXT_HEIGHT)
    with Image.open(BytesIO(content)) as image:
        at_full_height = (down - _ROOM_FOR_TITLES) * image.width / image.height
    return Picture(content, min(width, across, at_full_height), words(caption), landscape)


def chart_picture(chart: Chart) -> Picture:
    spec: dict[str, Any] = chart.vega_lite | {"width": 680}
    if not any(marks.mark in ("petal", "span") for marks in chart.marks):
        spec["height"] = 190  # So that three fit on a page. A rose or a tornado needs its own.
    spec["config"]["font"] = _FONT
    longest = max(len(str(marks.label)) for marks in chart.marks)
    spec["config"]["legend"] |= {"labelLimit": 640, "columns": max(1, 100 // (longest + 6))}
    content = vl_convert.vegalite_to_png(spec, scale=_SHARPNESS, allowed_base_urls=[])
    return _fitted(content, chart.title, TEXT_WIDTH)


def _box(box: Box, kind: str) -> str:
    fill, stroke, ink = _BOX_COLOURS.get(box.role) or _BOX_COLOURS[kind]
    lines = "".join(
        f'<text x="{box.centre}" y="{y}" fill="{ink}">{escape(words(line))}</text>'
        for y, line in box.placed_lines
    )
    return (
        f'<rect x="{box.left}" y="{box.top}" width="{box.width}" height="{box.height}" rx="6" '
        f'fill="{fill}" stroke="{stroke}"/>{lines}'
    )


def tree_picture(tree: Drawing, kind: str, caption: object) -> Picture:
    arrows = "".join(f'<path d="{arrow}" marker-end="url(#head)"/>' for arrow in tree.arrows)
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{tree.width}" height="{tree.height}" '
        f'font-family="{_FONT}" font-size="13" text-anchor="middle">'
        '<marker id="head" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" '
        'orient="auto"><path d="M0 0 8 4 0 8z" fill="#74828f"/></marker>'
        f'<g fill="none" stroke="#74828f" stroke-width="1.4">{arrows}</g>'
        f"{''.join(_box(box, kind) for box in tree.boxes)}</svg>"
    )
    scale = min(_SHARPNESS, 2 * _MAX_PIXELS / max(tree.width, tree.height))
    content = vl_convert.svg_to_png(svg, scale=scale)
    landscape = tree.width > max(_WIDEST_UPRIGHT_TREE, 1.3 * tree.height)
    return _fitted(content, caption, tree.width * _POINTS_PER_PIXEL, landscape)


def attached_picture(content: bytes, caption: str) -> Picture | None:
    """Upright and of a size for print. None for a file that only begins as an image."""
    copy = BytesIO()
    try:
        with Image.open(BytesIO(content)) as image:
            image.thumbnail((_MAX_PIXELS, _MAX_PIXELS))
            upright = ImageOps.exif_transpose(image)
            mode, kind = ("RGB", "JPEG") if image.format == "JPEG" else ("RGBA", "PNG")
            upright.convert(mode).save(copy, kind, quality=90)
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        return None
    return _fitted(copy.getvalue(), caption, upright.width * _POINTS_PER_PIXEL)
