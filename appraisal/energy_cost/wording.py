"""Names that the figures, tables, charts and steps share."""

from appraisal.text import Text, msg

POWER_USED = msg("Cost of power used")
PRODUCED = msg("Cost of energy produced")
USED = msg("Cost of energy used")
COMPARED = {"users": USED, "plant": PRODUCED}
CEILING = msg("Highest installed cost that matches the grid")
POWER_USED_CEILING = msg("Highest cost of power used")
LEAST_UTILISATION = msg("Lowest utilisation that matches the grid")
RECOVERY = msg("Capital recovery factor")
UNREACHABLE = msg("Out of reach")


def paper(equations: str) -> Text:
    return msg(
        "J. Boza Valerino and A. L. Caballero, Las fuentes alternativas y la pequeña hidroenergía "
        "en Cuba: un análisis económico (2001), eq. {equations}.",
        equations=equations,
    )
