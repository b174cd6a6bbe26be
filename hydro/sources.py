"""Where the methods come from, as the explanation steps cite them."""

from appraisal.text import msg

COURSE = msg(
    "CIRCE, Universidad de Zaragoza, Minihidráulica, 5: Análisis económico (postgraduate course)."
)
