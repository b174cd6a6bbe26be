"""Dated parameters. Each value carries its source, and a period takes those of its first day."""

from collections.abc import Sequence
from datetime import date
from typing import ClassVar, TypeVar

from appraisal.inputs import MONEY, Inputs, day, number, percent, text
from appraisal.text import msg

PUBLISHED_CURRENCY = "USD"


class Dated(Inputs):
    valid_from: date = day(
        msg("In force from"), aliases=("fecha", "desde", "vigencia", "date", "from", "data")
    )
    source: str = text(msg("Source"), aliases=("referencia", "reference", "fonte"))


class WaterFee(Dated):
    leading = ("valid_from", "fee_per_m3", "charged_share")

    fee_per_m3: float = number(
        msg("Water fee"), f"{MONEY}/m³", le=1e6, aliases=("tarifa", "canon", "fee", "taxa")
    )
    charged_share: float = percent(
        msg("Share of the authorised flow that is charged"),
        gt=0,
        aliases=("porcentaje", "share", "percentual"),
        help=msg("Used only to check the volumes."),
    )


class DatedCost(Dated):
    leading: ClassVar[tuple[str, ...]] = ("valid_from", "cost_per_mwh")

    cost_per_mwh: float = number(
        msg("Cost"), f"{MONEY}/MWh", le=1e9, aliases=("valor", "value", "custo")
    )


class UpkeepBand(DatedCost):
    leading = ("valid_from", "from_mw", "cost_per_mwh")

    from_mw: float = number(
        msg("Capacity from"), "MW", le=100_000, aliases=("potencia", "capacity", "capacidad")
    )


_THESIS = "Cadena Yánez (2023)"

# As documents, which also fill a new form. Where a source gives only a year or a month, the date
# is its first day.
PUBLISHED: dict[str, list[dict[str, str | float]]] = {
    "water_fees": [
        {
            "valid_from": "2017-01-01",
            "fee_per_m3": 0.0049,
            "charged_share": 0.06,
            "source": f"Secretaría del Agua, Acuerdo Ministerial 2017-0010; {_THESIS}, 2.3",
        }
    ],
    "generation_costs": [
        {
            "valid_from": "2021-01-01",
            "cost_per_mwh": 33.6,
            "source": f"Resolución ARCERNNR 033/2020; {_THESIS}, 2.4.1",
        }
    ],
    "upkeep_bands": [
        {
            "valid_from": "2023-04-01",
            "from_mw": from_mw,
            "cost_per_mwh": cost,
            "source": f"{_THESIS}, tabla 2.4",
        }
        for from_mw, cost in ((0, 14.90795073), (50, 10.03965091), (100, 8.445884009))
    ],
    "legal_costs": [
        {
            "valid_from": "2015-01-16",
            "cost_per_mwh": 2,
            "source": f"Reglamento a la LOSPEE, disposición transitoria sexta; {_THESIS}, 1.4.11",
        }
    ],
}

DatedT = TypeVar("DatedT", bound=Dated)


def in_force(rows: Sequence[DatedT], on: date | None) -> list[DatedT]:
    """The rows of the last date up to `on`: the newest without a date, the oldest before any."""
    dates = [row.valid_from for row in rows]
    chosen = max((start for start in dates if on is None or start <= on), default=min(dates))
    return [row for row in rows if row.valid_from == chosen]


def band_of(bands: Sequence[UpkeepBand], capacity_mw: float) -> UpkeepBand:
    return max((band for band in bands if band.from_mw <= capacity_mw), key=lambda b: b.from_mw)
