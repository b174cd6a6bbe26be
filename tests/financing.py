"""Scenario documents with a financial evaluation."""

import random

from tests.documents import line, plant, scenario

TERMS = {"discount_rate": 0.1, "inflation": 0, "income_tax_rate": 0, "vat": "exempt"}
PRICES = {"vat_rate": 0.15, "foreign_exchange_factor": 1.1, "unskilled_labour_factor": 0.6}


def financed(document, **terms):
    return {**document, "with_financing": True, "financing": {**TERMS, **terms}}


def loan(share=0.7, rate=0.1, years=5, **more):
    return {"name": "Bank", "share": share, "interest_rate": rate, "repayment_years": years, **more}


def random_case(seed):
    rng = random.Random(seed)
    years = rng.randint(8, 25)
    document = scenario(
        supply=plant(variable_cost_per_mwh=rng.uniform(0, 20), variable_cost_category="fuel"),
        benefit={"type": "energy_price", "price_per_mwh": rng.uniform(20, 150), "losses": 0.05},
        investments=[
            line(amount=rng.uniform(1e6, 2e6), life_years=40, includes_vat=True),
            line(amount=rng.uniform(2e5, 9e5), life_years=rng.randint(3, 9), category="tradable"),
            line(amount=5e4, is_land=True),
        ],
        operation=[
            line(amount_per_year=rng.uniform(1e4, 9e4), category="unskilled_labour"),
            line(share_of_revenue=0.02, category="transfer"),
        ],
        assumptions={"construction_years": rng.randint(1, 3), "operating_years": years},
        prices=PRICES,
    )
    return financed(
        document,
        inflation=rng.uniform(0, 0.08),
        income_tax_rate=rng.uniform(0.1, 0.4),
        vat=rng.choice(["cost", "recovered", "exempt"]),
        equity_rate=rng.uniform(0.05, 0.15),
        indexed_share=rng.choice([0, 0.5, 1]),
        loss_carry_years=rng.randint(0, 5),
        tax_holiday_years=rng.randint(0, 3),
        counts_residual_value=rng.random() < 0.5,
        grants=[{"name": "Fund", "share": rng.uniform(0, 0.2)}],
        loans=[loan(rng.uniform(0.2, 0.7), rng.uniform(0.02, 0.12), 6, grace_years=seed % 3)],
    )
