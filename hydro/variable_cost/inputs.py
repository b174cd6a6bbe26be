"""A table of plants and periods, and the parameters that price them."""

from collections.abc import Hashable, Iterator, Sequence
from datetime import date
from functools import cache
from typing import Any, Literal

from appraisal.arrays import HOURS_PER_LEAP_YEAR
from appraisal.inputs import (
    MONEY,
    Inputs,
    choice,
    currency,
    day,
    integer,
    number,
    percent,
    table,
    text,
)
from appraisal.inputs.base import fields_of
from appraisal.plugins.analyses import CalculatorInputs
from appraisal.problems import Problem
from appraisal.text import Text, msg
from appraisal.text.folding import fold
from hydro.variable_cost.parameters import (
    PUBLISHED,
    PUBLISHED_CURRENCY,
    DatedCost,
    UpkeepBand,
    WaterFee,
)

MAX_PERIODS = 500
METHODS = {
    "thesis": msg("The thesis's method: water, O&M and auxiliaries"),
    "regulator": msg("The regulator's method: water, consumables and auxiliaries"),
}
NEEDED_BY = {"thesis": ("net_head_m", "design_flow_m3s"), "regulator": ("consumables_cost",)}


def _names(listed: str) -> tuple[str, ...]:
    return tuple(listed.split(", "))


class PlantPeriod(Inputs):
    name: str = text(
        msg("Power plant"),
        aliases=_names(
            "central, nombre central, nombre de la central, nombre, planta, plant, plant name, "
            "name, usina, nome, nome da usina"
        ),
    )
    start: date | None = day(
        msg("Start of the period"),
        default=None,
        aliases=_names("fecha, inicio, periodo, mes, desde, date, start, period, month, data"),
        help=msg("Chooses the parameters in force. Empty: the newest."),
    )
    hours: float = number(
        msg("Length of the period"),
        "h",
        gt=0,
        le=10 * HOURS_PER_LEAP_YEAR,
        aliases=_names("horas, t, tiempo, duracion, hours, time, duration, tempo, duracao"),
        help=msg("720 for a month of 30 days; 8760 for a year."),
    )
    capacity_mw: float = number(
        msg("Installed capacity"),
        "MW",
        gt=0,
        le=100_000,
        aliases=_names(
            "potencia instalada, potencia, potencia efectiva, p efectiva, capacidad, capacity, "
            "power, capacidade, capacidade instalada"
        ),
    )
    volume_m3: float = number(
        msg("Volume charged"),
        "m³",
        aliases=_names(
            "vol, volumen, volumen de agua, volumen turbinado, volume, water volume, volume de "
            "agua, volume turbinado"
        ),
        help=msg(
            "The water on which the fee is paid in the period. In Ecuador, 6% of the authorised "
            "flow."
        ),
    )
    gross_mwh: float = number(
        msg("Gross generation"),
        "MWh",
        gt=0,
        aliases=_names("energia bruta, gb, gross, gross energy, geracao bruta"),
    )
    net_mwh: float = number(
        msg("Net generation"),
        "MWh",
        gt=0,
        aliases=_names("energia neta, gn, net, net energy, geracao liquida, energia liquida"),
        help=msg("Gross generation less the plant's own use."),
    )
    net_head_m: float | None = number(
        msg("Net head"),
        "m",
        gt=0,
        le=2000,
        default=None,
        aliases=_names(
            "salto neto, salto, caida, caida neta, altura neta, hn, head, queda, queda liquida"
        ),
        help=msg("Needed by the thesis's method."),
    )
    design_flow_m3s: float | None = number(
        msg("Design flow"),
        "m³/s",
        gt=0,
        le=100_000,
        default=None,
        aliases=_names(
            "qe, caudal, caudal de equipamiento, caudal de diseno, flow, rated flow, vazao, vazao "
            "de projeto, engolimento"
        ),
        help=msg("Of the whole plant. Needed by the thesis's method."),
    )
    consumables_cost: float | None = number(
        msg("Consumables"),
        MONEY,
        default=None,
        aliases=_names(
            "insumos, costo de insumos, lubricantes, supplies, lubricants, lubrificantes, "
            "consumiveis"
        ),
        help=msg(
            "Lubricants, chemicals and the like used in the period: each price times its quantity, "
            "added up. Needed by the regulator's method."
        ),
    )
    units: int | None = integer(
        msg("Number of turbines"),
        ge=1,
        le=100,
        default=None,
        advanced=True,
        aliases=_names(
            "turbinas, unidades, nro unidades, numero de unidades, units, turbines, number of units"
        ),
        help=msg("Needed only where volumes are given per turbine."),
    )
    efficiency: float = percent(
        msg("Turbine efficiency"),
        ge=0.3,
        default=0.9,
        advanced=True,
        aliases=_names(
            "rendimiento, rendimiento de la turbina, eficiencia, efficiency, rendimento"
        ),
        help=msg("The thesis suggests 90% where it is not known."),
    )
    auxiliary_share: float = percent(
        msg("Own use"),
        le=0.2,
        least_usual=0.0005,
        default=0.005,
        advanced=True,
        aliases=_names(
            "servicios auxiliares, de energia para servicios auxiliares, auxiliares, auxiliaries, "
            "auxiliary share, servicos auxiliares, consumo interno"
        ),
        help=msg(
            "The share of gross generation that auxiliary services take, for the thesis's method. "
            "It found 0.3% to 0.7%, and suggests 0.5%."
        ),
    )

    def problems(self) -> Iterator[Problem]:
        if self.net_mwh > self.gross_mwh:
            message = msg("Net generation cannot exceed gross generation.")
            yield Problem(message, ("net_mwh",), "inconsistent")

    @property
    def label(self) -> str:
        return f"{self.name} ({self.start})" if self.start else self.name

    def lacks(self, method: str) -> list[str]:
        return [name for name in NEEDED_BY[method] if getattr(self, name) is None]


def _dated(label: Text, help: Text) -> Any:
    told = msg(
        "{help} Add a row for each change. Empty: the values published for Ecuador.", help=help
    )
    return table(label, default=[], advanced=True, help=told)


def _repeats(keys: Sequence[Hashable]) -> list[int]:
    return [position for position, key in enumerate(keys) if key in keys[:position]]


class VariableCostInputs(CalculatorInputs):
    type: Literal["hydro_variable_cost"] = "hydro_variable_cost"
    method: str = choice(
        msg("Method"),
        METHODS,
        default="thesis",
        help=msg(
            "The thesis is by Cadena Yánez (2023); the regulator is Ecuador's ARCERNNR. The other "
            "method is shown too, for the rows that have its inputs."
        ),
    )
    volume_basis: str = choice(
        msg("Volumes are given"),
        {"plant": msg("For the whole plant"), "unit": msg("Per turbine")},
        default="plant",
        help=msg(
            "A volume per turbine is multiplied by the number of turbines, under “More columns”."
        ),
    )
    periods: list[PlantPeriod] = table(
        msg("Plants and periods"),
        MAX_PERIODS,
        help=msg("One row for each plant and period of operation. Amounts are without VAT."),
    )
    currency: str = currency(
        msg("Currency of the costs"), default=PUBLISHED_CURRENCY, advanced=True
    )
    water_fees: list[WaterFee] = _dated(msg("Water fee"), msg("For the use of raw water."))
    generation_costs: list[DatedCost] = _dated(
        msg("Mean cost of generation"), msg("The thesis's price for the plant's own use.")
    )
    upkeep_bands: list[UpkeepBand] = _dated(
        msg("O&M by size"), msg("The thesis's bands. Those of one date start at 0 MW.")
    )
    legal_costs: list[DatedCost] = _dated(
        msg("Legal default cost"), msg("Shown only for comparison.")
    )

    def parameter(self, name: str) -> list[Any]:
        """The rows of one of the dated tables, or else the published ones."""
        return getattr(self, name) or _published(name)

    def problems(self) -> Iterator[Problem]:
        if not self.periods:
            yield Problem(msg("Add at least one plant."), ("periods",), "missing")
        yield from (problem.under("periods") for problem in self._period_problems())
        for name in PUBLISHED:
            yield from (problem.under(name) for problem in self._parameter_problems(name))

    def _period_problems(self) -> Iterator[Problem]:
        for position, row in enumerate(self.periods):
            for name in row.lacks(self.method):
                yield Problem(msg("The chosen method needs this."), (position, name), "missing")
            if self.volume_basis == "unit" and row.units is None:
                message = msg("Volumes are per turbine, so this is needed.")
                yield Problem(message, (position, "units"), "missing")
        for position in _repeats([(fold(row.name), row.start) for row in self.periods]):
            message = msg("This plant and period are already above. Give each period its date.")
            yield Problem(message, (position, "start"), "inconsistent")

    def _parameter_problems(self, name: str) -> Iterator[Problem]:
        rows = self.parameter(name)
        if self.currency != PUBLISHED_CURRENCY and any(row in _published(name) for row in rows):
            message = msg(
                "The published values are in USD. Enter your own in {currency}.",
                currency=self.currency,
            )
            yield Problem(message, (), "inconsistent")
        keys = [(row.valid_from, getattr(row, "from_mw", 0)) for row in rows]
        for position in _repeats(keys):
            message = msg("A row above already gives this value for the same date.")
            yield Problem(message, (position, "valid_from"), "inconsistent")
        for start in sorted({start for start, _ in keys if (start, 0) not in keys}):
            message = msg("The bands of {date} need one that starts at 0 MW.", date=str(start))
            yield Problem(message, (), "inconsistent")


@cache
def _published(name: str) -> list[Inputs]:
    model = next(field.model for field in fields_of(VariableCostInputs) if field.name == name)
    return [model.model_validate(row) for row in PUBLISHED[name]]
