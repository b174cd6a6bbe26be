import math
from argparse import ArgumentParser, ArgumentTypeError, Namespace

import numpy as np

from appraisal.finance.indicators import discounted, payback_years, present_value
from appraisal.finance.irr import internal_rates
from preinversion.commands.streams import print_json

MAX_FLOWS = 201
LARGEST_FLOW = 1e100


def _flow(typed: str) -> float:
    try:
        value = float(typed)
    except ValueError:
        value = math.nan
    if not abs(value) < LARGEST_FLOW:
        raise ArgumentTypeError(
            f"{typed!r} is not a number such as -1250.75 (decimal point, no thousands marks)"
        )
    return value


def _rate(typed: str) -> float:
    rate = _flow(typed)
    if not -0.5 <= rate < 1:
        raise ArgumentTypeError(
            f"{typed} is not a fraction from -0.5 to below 1: for 8%, write 0.08"
        )
    return rate


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--rate", type=_rate, required=True, help="the discount rate, as a fraction"
    )
    parser.add_argument(
        "flows",
        type=_flow,
        nargs="+",
        metavar="FLOW",
        help="one per year from year 0; put -- first",
    )
    parser.set_defaults(refuse=parser.error)


def run(arguments: Namespace) -> None:
    if len(arguments.flows) > MAX_FLOWS:
        arguments.refuse(f"argument FLOW: give {MAX_FLOWS} flows or fewer")
    flows = np.array(arguments.flows)
    rates = internal_rates(flows)
    warnings = []
    if len(rates) != 1:
        found = "has several IRRs" if rates else "has no IRR"
        warnings.append(
            {
                "code": "several_irr" if rates else "no_irr",
                "message": f"This cash flow {found}. Decide on the NPV.",
            }
        )
    print_json(
        {
            "npv": float(present_value(flows, arguments.rate)),
            "irr": rates,
            "payback": payback_years(flows),
            "discounted_payback": payback_years(discounted(flows, arguments.rate)),
            "warnings": warnings,
        }
    )
