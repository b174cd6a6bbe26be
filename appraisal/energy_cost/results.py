"""The sources side by side, the cheapest first, and then against the grid."""

from collections.abc import Iterator

from appraisal.energy_cost import charts, wording
from appraisal.energy_cost.inputs import INVESTMENT, SOURCE, TERM, UTILISATION, EnergyCostInputs
from appraisal.energy_cost.notices import notices
from appraisal.energy_cost.screening import Screened, power_used_ceiling, screened
from appraisal.energy_cost.steps import Working, power_used_ceiling_step
from appraisal.results import Column, Figure, Result, Section, Step, Table, Verdict
from appraisal.results.structure import Cell
from appraisal.text import Text, listing, msg, qty, verbatim
from appraisal.text.messages import PERCENT


class Screening:
    def __init__(self, inputs: EnergyCostInputs) -> None:
        self.inputs, self.grid = inputs, inputs.grid_cost_per_kwh
        every_source = (screened(source, inputs) for source in inputs.plants)
        self.sources = sorted(every_source, key=lambda each: each.cost_per_kwh)
        self.cheapest = self.sources[0]

    def result(self) -> Result:
        return Result.of(
            self._headline(),
            [self._costs(), *([self._against(self.grid)] if self.grid else [])],
            notices(self.inputs, self.sources),
            currency=self.inputs.currency,
            verdict=self._verdict(),
        )

    def _per_kw(self, key: str, label: Text) -> Column:
        return Column(key=key, label=label, unit=f"{self.inputs.currency}/kW", decimals=0)

    def _per_kwh(self, key: str, label: Text) -> Column:
        return Column(key=key, label=label, unit=f"{self.inputs.currency}/kWh", decimals=4)

    def _headline(self) -> list[Figure]:
        best, name = self.cheapest, verbatim(self.cheapest.name)
        cost = self._per_kwh("lowest_cost_per_kwh", wording.COMPARED[self.inputs.compared_at])
        power = self._per_kw("power_used_cost_per_kw", wording.POWER_USED)
        figures = [
            Figure(**dict(cost), value=best.cost_per_kwh, note=name),
            Figure(**dict(power), value=float(best.produced.power_used_per_kw), note=name),
        ]
        if self.grid:
            ceiling = Figure(
                **dict(self._per_kw("ceiling_per_kw", wording.CEILING)),
                value=best.ceiling_per_kw,
                in_words=wording.UNREACHABLE if best.ceiling_per_kw is None else None,
                note=name,
            )
            figures.append(ceiling)
        return figures

    def _power_used_ceiling(self, grid: float) -> Figure:
        rate, term = self.inputs.discount_rate, self.inputs.term_years
        return Figure(
            **dict(self._per_kw("power_used_ceiling_per_kw", wording.POWER_USED_CEILING)),
            value=power_used_ceiling(grid, rate, term),
            note=msg(
                "For any source without fuel or losses, at {rate} over {term}",
                rate=qty(rate, PERCENT),
                term=qty(term, "years"),
            ),
        )

    def _verdict(self) -> Verdict:
        best, unit = self.cheapest, f"{self.inputs.currency}/kWh"
        cost = qty(best.cost_per_kwh, unit, 4)
        if self.grid is None:
            title = msg("The lowest cost is that of {name}", name=best.name)
            found = msg("Its energy costs {cost}.", cost=cost)
        else:
            winners = sum(each.beats_grid for each in self.sources)
            title = (
                msg("{name} is cheaper than the grid", name=best.name)
                if winners
                else msg("No source is cheaper than the grid")
            )
            found = msg(
                "The lowest cost is {cost}, against the grid's {grid}. Sources that beat it: "
                "{winners} of {count}.",
                cost=cost,
                grid=qty(self.grid, unit, 4),
                winners=winners,
                count=len(self.sources),
            )
        caveat = msg(
            "This screens costs only: it does not count when, or how firmly, each supplies."
        )
        return Verdict(code="finding", title=title, reason=listing([found, caveat], " "))

    def _costs(self) -> Section:
        table = Table(
            key="costs",
            title=msg("Costs of each source, the cheapest first"),
            columns=[
                Column(key="name", label=SOURCE),
                self._per_kw("investment_per_kw", INVESTMENT),
                Column(key="utilisation", label=UTILISATION, unit=PERCENT, decimals=2),
                Column(key="discount_rate", label=msg("Discount rate"), unit=PERCENT),
                Column(key="term_years", label=TERM, unit="years", decimals=0),
                self._per_kw("power_used_cost_per_kw", wording.POWER_USED),
                self._per_kwh("fuel_per_kwh", msg("Fuel")),
                self._per_kwh("produced_cost_per_kwh", wording.PRODUCED),
                self._per_kwh("used_cost_per_kwh", wording.USED),
            ],
            rows=[_cost_row(each) for each in self.sources],
            note=msg(
                "The cost of power used is the installed cost, with its O&M, for each kW that is "
                "used on average. Only the cost of energy used counts the network and its losses."
            ),
        )
        return Section(
            key="sources",
            title=msg("The sources side by side"),
            charts=[
                charts.cost_by_utilisation(self.inputs, self.sources),
                charts.composition(self.inputs, self.sources),
            ],
            tables=[table],
            steps=list(self._steps()),
        )

    def _steps(self) -> Iterator[Step]:
        """Source by source, so that each step follows those that it uses."""
        for each in self.sources:
            working = Working(each, self.inputs.currency)
            yield from working.costs()
            if self.grid:
                yield from working.against_grid(self.grid)

    def _against(self, grid: float) -> Section:
        ceiling = self._power_used_ceiling(grid)
        table = Table(
            key="ceilings",
            title=msg("What each source needs to match the grid"),
            columns=[
                Column(key="name", label=SOURCE),
                Column(key="beats_grid", label=msg("Cheaper than the grid")),
                self._per_kwh("saving_per_kwh", msg("Saving on the grid's cost")),
                self._per_kw("investment_per_kw", INVESTMENT),
                self._per_kw("ceiling_per_kw", wording.CEILING),
                Column(
                    key="least_utilisation",
                    label=wording.LEAST_UTILISATION,
                    unit=PERCENT,
                    decimals=2,
                ),
            ],
            rows=[_grid_row(each, grid) for each in self.sources],
            note=msg(
                "Each limit leaves the source's other inputs as they are. It is empty where no "
                "value would be enough."
            ),
        )
        return Section(
            key="grid",
            title=msg("Against the grid"),
            figures=[ceiling],
            charts=[
                charts.ceiling_by_rate(self.inputs, grid),
                charts.ceiling_by_utilisation(self.inputs, self.sources, grid),
            ],
            tables=[table],
            steps=[power_used_ceiling_step(self.inputs, ceiling)],
        )


def _cost_row(each: Screened) -> list[Cell]:
    kw = each.produced
    return [
        each.name,
        *map(float, (kw.plant_per_kw, kw.utilisation, kw.rate)),
        kw.years,
        *map(float, (kw.power_used_per_kw, kw.fuel_per_kwh, kw.cost_per_kwh)),
        float(each.used.cost_per_kwh),
    ]


def _grid_row(each: Screened, grid: float) -> list[Cell]:
    return [
        each.name,
        msg("Yes") if each.beats_grid else msg("No"),
        grid - each.cost_per_kwh,
        each.source.investment_per_kw,
        each.ceiling_per_kw,
        each.least_utilisation,
    ]
