import numpy as np
import pytest
from pytest import approx

from appraisal.financing.tax import taxable_profit
from appraisal.inputs.draws import variable_inputs, with_draws
from appraisal.plugins import registry
from appraisal.profile.funding import outlays
from appraisal.scenarios.document import open_scenario
from appraisal.scenarios.evaluation import appraise
from appraisal.text import Locale
from tests.documents import codes, line, plant, refusal, result_of, scenario, streams
from tests.financing import PRICES, financed, loan, random_case


def simple(investment=1000, revenue=300, years=5, **parts):
    return scenario(
        investments=[line(amount=investment)],
        benefit=streams({"amount_per_year": revenue, "is_revenue": True}),
        **{"assumptions": {"operating_years": years}, **parts},
    )


def finances_of(document):
    return appraise(open_scenario(document)).finances


@pytest.mark.parametrize(
    ("loans", "published"),
    [([], 0.359), ([loan(0.7, 0.10, 5)], 0.612), ([loan(0.7, 0.06, 15)], 0.918)],
)
def test_retscreen_financing_options(loans, published):
    """Leng and Ziegler, RETScreen Version 4 Overview: the pre-tax IRR on equity, to 0.1%."""
    values = result_of(financed(simple(300_000, 100_000, 20), inflation=0.02, loans=loans)).values
    assert values["equity_irr_nominal"] == [approx(published, abs=0.0005)]
    assert 1 + values["equity_irr"][0] == approx((1 + values["equity_irr_nominal"][0]) / 1.02)
    assert values["project_irr_nominal"] == [approx(0.359, abs=0.0005)]


def test_a_loan_with_grace_and_interest_during_construction_by_hand():
    """500 drawn in each of years 0 and 1 at 10% is a debt of 1,050."""
    document = simple(2000, assumptions={"construction_years": 2, "operating_years": 5})
    terms = loan(0.5, 0.1, 3, grace_years=1, repayment="level_principal")
    debt = finances_of(financed(document, loans=[terms])).debt
    assert debt.balance == approx([500, 1050, 1050, 700, 350, 0, 0])
    assert debt.interest_paid == approx([0, 0, 105, 105, 70, 35, 0])
    paid = finances_of(financed(document, loans=[{**terms, "pays_during_construction": True}])).debt
    assert paid.interest_paid[:3] == approx([0, 50, 100])
    assert paid.principal.sum() == approx(1000)


def test_a_loan_without_interest_is_repaid_in_equal_parts():
    assert finances_of(financed(simple(), loans=[loan(0.5, 0, 4)])).debt_service == approx(
        [0, 125, 125, 125, 125, 0]
    )


def test_losses_expire_oldest_first():
    """By hand. Of year 0's 100, years 1 and 2 use 50 and the rest lapses."""
    profit = np.array([-100.0, 20, 30, 40, -10, -5, 12, 12])
    assert taxable_profit(profit, 2) == approx([0, 0, 0, 40, 0, 0, 0, 9])
    assert taxable_profit(profit, 0) == approx(profit.clip(0))
    assert taxable_profit(profit, 100) == approx([0, 0, 0, 0, 0, 0, 0, 0])


def test_the_three_treatments_of_vat_by_hand():
    document = scenario(
        investments=[
            line(amount=1150, includes_vat=True),
            line(amount=400, category=None, tradable_share=0.5, unskilled_labour_share=0.5),
        ],
        operation=[line(amount_per_year=23, includes_vat=True)],
        assumptions={"operating_years": 3},
        prices=PRICES,
    )

    def vat(**terms):
        return finances_of(financed(document, revenue="none", **terms)).vat

    assert vat(vat="exempt") == approx([0, 0, 0, 0])
    assert vat(vat="cost") == approx([150, 3, 3, 3])
    assert vat(vat="cost", adds_vat=True) == approx([180, 3, 3, 3])
    assert vat(vat="recovered", vat_refund_years=2, inflation=0.1) == approx([150, 0, -150, 0])


def owner_flow_by_ledger(document):
    """An accountant's year-by-year ledger, which shares no code with the engine."""
    terms, (works, machine, land) = document["financing"], document["costs"]["investments"]
    build, run = document["assumptions"].values()
    last, rate, (credit,) = build + run - 1, terms["inflation"], terms["loans"]
    vat_rate = 0 if terms["vat"] == "exempt" else 0.15
    book, losses, owed, refund, flows, bought_in = [], [], 0, 0, [], build - 1
    for year in range(last + 1):
        level, cash, margin, interest = (
            (1 + rate) ** year,
            refund,
            0,
            owed * credit["interest_rate"],
        )
        refund, deducted = 0, 0
        if year < build:
            net, gear, plot = (
                amount * level / build
                for amount in (works["amount"] / 1.15, machine["amount"], land["amount"])
            )
            vat = net * vat_rate
            spent = net + vat + gear + plot
            refund = vat * (terms["vat"] == "recovered")
            book += [[net + vat - refund, 40, 0], [gear, machine["life_years"], 0]]
            book += [[plot, float("inf"), 0], [interest, run, 0]]
            owed += interest + spent * credit["share"]
            cash -= spent * (1 - credit["share"] - terms["grants"][0]["share"])
            growth = (1 + credit["interest_rate"]) ** 6
            payment = owed * credit["interest_rate"] * growth / (growth - 1)
            flows.append(cash)
            continue
        sales = 4380 * 0.95 * document["benefit"]["price_per_mwh"]
        sales *= (1 + rate * terms["indexed_share"]) ** year
        fixed = document["costs"]["operation"][0]["amount_per_year"]
        margin = sales * 0.98 - (fixed + 4380 * document["supply"]["variable_cost_per_mwh"]) * level
        age = year - build + 1 - credit["grace_years"]
        service = interest if age <= 0 else payment if age <= 6 else 0
        owed += interest - service
        for entry in book:
            left = entry[0] - entry[2]
            charge = left if year == last else min(entry[0] / entry[1], left)
            entry[2] += charge
            deducted += charge
        if year - bought_in == machine["life_years"] and year < last:
            bought_in = year
            book.append([machine["amount"] * level, machine["life_years"], 0])
            cash -= machine["amount"] * level
        if year == last and terms["counts_residual_value"]:
            unused = 1 - (last - bought_in) / machine["life_years"]
            kept = works["amount"] / 1.15 * (1 - run / 40) + machine["amount"] * unused
            margin += (kept + land["amount"]) * level
        profit = margin - deducted - interest
        losses = [loss for loss in losses if year - loss[0] <= terms["loss_carry_years"]]
        if profit < 0:
            losses.append([year, -profit])
        for loss in losses:
            used = min(loss[1], max(profit, 0))
            loss[1], profit = loss[1] - used, profit - used
        taxed = year - build >= terms["tax_holiday_years"]
        flows.append(cash + margin - service - taxed * terms["income_tax_rate"] * max(profit, 0))
    return flows


@pytest.mark.parametrize("seed", range(25))
def test_the_owner_s_flow_matches_a_ledger(seed):
    document = random_case(seed)
    finances, flows = finances_of(document), owner_flow_by_ledger(document)
    assert finances.equity_flow == approx(flows, rel=1e-9, abs=1e-5)
    terms = document["financing"]
    nominal = (1 + terms["equity_rate"]) * (1 + terms["inflation"])
    assert finances.equity_npv == approx(sum(flow / nominal**t for t, flow in enumerate(flows)))


def financed_examples():
    for name in registry.example_files:
        document = registry.example(name)
        if "supply" in document and name != "voltage-quality":  # That one has no VANBE.
            terms = {"inflation": 0.04, "income_tax_rate": 0.3, "vat": "cost"}
            yield pytest.param(
                financed(document, revenue="yearly", revenue_per_year=5e5, **terms), id=name
            )


@pytest.mark.parametrize("document", [*map(random_case, range(6)), *financed_examples()])
def test_the_bridge_adds_up_to_the_vanbe(document):
    result = result_of(document)
    spans = result.table("bridge").column("present_value")
    assert spans[0] == result.values["project_npv"]
    assert sum(spans) == approx(result.values["npv"], rel=1e-9)


@pytest.mark.parametrize("seed", range(6))
def test_putting_back_the_break_even_tariff_or_the_subsidy_leaves_the_owner_even(seed):
    document = random_case(seed)
    document["benefit"]["price_per_mwh"] = 25
    values = result_of(document).values
    tariff = {**document["benefit"], "price_per_mwh": values["break_even_price_per_mwh"]}
    assert finances_of({**document, "benefit": tariff}).equity_npv == approx(0, abs=1e-4)
    grant = {"name": "State", "amount": values["subsidy_needed"], "year": 0}
    document["financing"]["grants"].append(grant)
    assert values["equity_npv"] < 0
    assert finances_of(document).equity_npv == approx(0, abs=1e-4)


def test_without_revenue_or_tax_the_break_even_tariff_is_the_levelised_cost():
    """The reference LCOE: 1,000,000, then 20,000 and 2,000 MWh a year for 20 years, at 8%."""
    document = scenario(
        supply=plant(plant_factor=2000 / 8760),
        investments=[line(amount=1e6)],
        operation=[line(amount_per_year=2e4)],
    )
    result = result_of(financed(document, revenue="none", discount_rate=0.08, inflation=0.05))
    assert result.values["break_even_price_per_mwh"] == approx(60.9261, abs=5e-5)
    assert result.values["years_not_covered"] == 20
    assert "years 1–20" in str(next(w.message for w in result.warnings if "revenue" in w.code))


def test_the_electrification_tariff_is_averaged_over_the_energy_sold():
    """The methodology's 300 households use 55 kWh a month; the line's losses are not sold."""
    values = result_of(financed(registry.example("snip-electrification"))).values
    sold_mwh = values["break_even_revenue_per_year"] / values["break_even_price_per_mwh"]
    assert sold_mwh == approx(300 * 55 * 12 / 1000)


def test_debt_cover_by_hand():
    """700 in five equal parts at 10%: year 1 owes 140 + 70, and operations yield 200."""
    result = result_of(financed(simple(revenue=200), loans=[loan(repayment="level_principal")]))
    assert result.values["least_debt_cover"] == approx(200 / 210)
    assert "debt_not_covered" in codes(result)
    assert "debt_not_covered" not in codes(result_of(financed(simple(), loans=[loan()])))


def test_financing_leaves_the_vanbe_alone():
    document = random_case(1)
    plain = {key: value for key, value in document.items() if "financing" not in key}
    assert result_of(document).values["npv"] == result_of(plain).values["npv"]


@pytest.mark.parametrize("seed", range(3))
def test_each_draw_equals_a_single_run(seed):
    opened = open_scenario(random_case(seed))
    for entry in variable_inputs(opened):
        values = [entry.value * 0.9, entry.value * 0.5]
        together = appraise(with_draws(opened, {entry.path: values})).finances
        for position, value in enumerate(values):
            document = holder = opened.as_document()
            for step in entry.path[:-1]:
                holder = holder[step]
            holder[entry.path[-1]] = value
            drawn = np.broadcast_to(together.equity_npv, 2)[position]
            assert drawn == approx(finances_of(document).equity_npv, rel=1e-9), entry.path


@pytest.mark.parametrize(
    ("terms", "words"),
    [
        ({"loans": [loan(years=5, grace_years=1)]}, "within the 5 years"),
        ({"loans": [loan()], "grants": [{"name": "Fund", "share": 0.4}]}, "110"),
        ({"grants": [{"name": "Fund"}]}, "either a share"),
        ({"grants": [{"name": "Fund", "amount": 1, "year": 9}]}, "ends in year 5"),
        ({"vat": "cost", "adds_vat": True}, "no VAT rate"),
        ({"revenue": "energy", "price_per_mwh": 1}, "delivers no energy"),
    ],
)
def test_inconsistent_terms_are_refused(terms, words):
    assert words in refusal(financed(simple(), **terms))


def test_a_benefit_without_sales_is_not_taken_as_no_revenue():
    assert "has no sales" in refusal(financed(scenario()))


def test_the_final_sale_does_not_touch_the_debt_cover():
    document = simple(years=20)
    document["costs"]["investments"][0]["life_years"] = 50
    terms = {"inflation": 0.06, "income_tax_rate": 0.3, "loans": [loan(years=20)]}
    sold = finances_of(financed(document, **terms))
    payment = 700 * 0.1 / (1 - 1.1**-20)
    revenue, interest = 300 * 1.06**20, payment * 0.1 / 1.1
    assert sold.debt_cover[-1] == approx((revenue - 0.3 * (revenue - 20 - interest)) / payment)


def test_losses_are_not_billed_wherever_the_price_is_typed():
    document = random_case(2)
    price = document["benefit"]["price_per_mwh"]
    own = {
        **document,
        "financing": {**document["financing"], "revenue": "energy", "price_per_mwh": price},
    }
    assert finances_of(own).revenue == approx(finances_of(document).revenue)


def test_the_budget_holds_the_vat_that_the_financing_pays():
    document = simple(2000, prices=PRICES)
    assert outlays(result_of(document)) == {0: 2000}
    paid = financed(document, vat="cost", adds_vat=True, inflation=0.1)
    assert outlays(result_of(paid)) == {0: approx(2300)}


def test_a_revenue_that_starts_late_breaks_even_in_its_own_first_year():
    """By hand: 1,000 repaid by equal amounts in years 2 to 5, untaxed, at 10%."""
    document = simple()
    document["benefit"]["streams"][0]["first_year"] = 2
    terms = {"discount_rate": 0.1, "inflation": 0, "income_tax_rate": 0}
    figure = result_of(financed(document, **terms)).figures["break_even_revenue_per_year"]
    assert figure.value == approx(1000 / sum(1.1**-year for year in range(2, 6)))
    assert "In year 2" in figure.note.render(Locale("en"))


@pytest.mark.parametrize("foreseen", [0, 70])
def test_the_break_even_tariff_of_a_rising_price_is_the_one_to_enter(foreseen):
    def at(price):
        sold = {"type": "energy_price", "price_per_mwh": price, "escalation": 0.03}
        document = scenario(supply=plant(), benefit=sold, investments=[line(amount=2e6)])
        return result_of(financed(document | {"assumptions": {"construction_years": 4}})).values

    assert at(at(foreseen)["break_even_price_per_mwh"])["equity_npv"] == approx(0, abs=1e-4)
