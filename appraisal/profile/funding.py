"""Who pays what in each year: the section's shares of the scenario's investment."""

from collections import defaultdict

from appraisal.inputs.validation import validate
from appraisal.problems import InputError
from appraisal.profile.dossier import Dossier
from appraisal.profile.sections.plan import Funding
from appraisal.results import Column, Result, Section, Table
from appraisal.text import Text, msg, verbatim


def outlays(result: Result) -> dict[int, float]:
    """The investment of each year at market prices, with VAT.

    That is what a financial evaluation says is paid, or else what the cost lines include.
    """
    vat = result.yearly("market_flows", "investment_vat")
    if isinstance(paid := result.values.get("investment_vat_by_year"), list):
        vat = dict(enumerate(paid))
    net = result.yearly("market_flows", "investment")
    return {year: amount + vat.get(year, 0.0) for year, amount in net.items() if amount}


def _budget(dossier: Dossier) -> dict[int, float]:
    return outlays(dossier.result) if dossier.result else {}


def _funding(dossier: Dossier) -> Funding | None:
    try:
        return validate(Funding, dossier.sections["schedule"].get("funding", {}))
    except InputError:
        return None


def unfunded_years(dossier: Dossier) -> list[Text]:
    funding = _funding(dossier)
    lacking = [year for year in _budget(dossier) if funding and not funding.of_year(year)]
    return [msg("Funding for year {year}", year=year) for year in lacking]


def funding_of(dossier: Dossier) -> Section | None:
    budget, funding = _budget(dossier), _funding(dossier)
    if not budget or not funding or unfunded_years(dossier):
        return None
    paid: dict[str, dict[int, float]] = defaultdict(lambda: dict.fromkeys(budget, 0.0))
    for year, amount in budget.items():
        funders = funding.of_year(year)
        for funder in funders:
            paid[funder.name][year] += amount * funder.share / sum(f.share for f in funders)
    first = dossier.sections["schedule"].get("first_calendar_year")
    labels = {
        year: verbatim(str(first + year)) if first else msg("Year {year}", year=year)
        for year in budget
    }
    table = Table(
        key="funding",
        title=msg("Funding by source and year"),
        columns=[
            Column(key="source", label=msg("Source of funds")),
            *(
                Column(key=f"year_{year}", label=label, unit=dossier.currency, decimals=0)
                for year, label in labels.items()
            ),
            Column(key="total", label=msg("Total"), unit=dossier.currency, decimals=0),
        ],
        rows=[[name, *yearly.values(), sum(yearly.values())] for name, yearly in paid.items()],
        totals=[[msg("Total"), *budget.values(), sum(budget.values())]],
        note=msg("At market prices, with the VAT that the scenario pays."),
    )
    return Section(key="funding", title=table.title, tables=[table])
