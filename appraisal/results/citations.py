"""Where methods come from, as the explanation steps cite them."""

from appraisal.text import Text, msg

DEFINITION = msg("Standard definition; see the methods manual.")


def snip(part: str) -> Text:
    return msg(
        "Ministerio de Hacienda y Crédito Público (Nicaragua), "
        "Metodología de Preinversión para Proyectos de Energía, part {part}.",
        part=part,
    )
