from appraisal.results.citations import snip
from appraisal.text import Text, msg

METHODOLOGY = snip("1.II.A.2")


def paper(equation: int) -> Text:
    return msg(
        "Avila-Prats, Alesanco-García and García-García (2010), Coste del kWh eólico generado en "
        "Cuba, equation {equation}.",
        equation=equation,
    )
