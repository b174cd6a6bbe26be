from collections.abc import Iterator
from typing import Any, Literal

from appraisal.inputs import Inputs, flag, number, table, text
from appraisal.problems import Problem
from appraisal.text import Text, msg


def _voltage(label: Text, **options: Any) -> Any:
    return number(label, "pu", ge=0.5, le=1.5, **options)


class Node(Inputs):
    name: str = text(msg("Node"), aliases=("nodo", "barra", "bus", "subestacion"))
    case: str | None = text(
        msg("Case studied"),
        default=None,
        aliases=("caso", "escenario"),
        help=msg("Such as peak or lowest demand."),
    )
    without_pu: float = _voltage(msg("Without the project"), aliases=("sin proyecto", "without"))
    with_pu: float = _voltage(msg("With the project"), aliases=("con proyecto",))
    in_contingency: bool = flag(msg("In a contingency"), aliases=("contingencia",))


_USUAL = msg("A usual figure: check your grid code.")


class VoltageInputs(Inputs):
    type: Literal["voltage_quality"] = "voltage_quality"
    needed_mvar: float = number(
        msg("Reactive power needed"),
        "MVAR",
        ge=-1e5,
        le=1e5,
        help=msg(
            "What the project adds, from your network study. Positive for capacitors, which raise "
            "the voltage; negative for reactors, which lower it."
        ),
    )
    installed_mvar: float = number(
        msg("Reactive power installed"),
        "MVAR",
        ge=-1e5,
        le=1e5,
        help=msg("Today, without the project. Enter 0 if there is none."),
    )
    nodes: list[Node] = table(
        msg("Voltages at the nodes"),
        help=msg(
            "From your network study, per unit (pu) of the nominal voltage: 131 kV on 138 kV is "
            "0.949."
        ),
    )
    lowest_pu: float = _voltage(
        msg("Lowest voltage permitted"), default=0.95, assumed=True, help=_USUAL
    )
    highest_pu: float = _voltage(
        msg("Highest voltage permitted"), default=1.05, assumed=True, help=_USUAL
    )
    contingency_lowest_pu: float = _voltage(
        msg("Lowest in a contingency"), default=0.9, advanced=True, help=_USUAL
    )
    contingency_highest_pu: float = _voltage(
        msg("Highest in a contingency"), default=1.1, advanced=True, help=_USUAL
    )

    def band(self, node: Node) -> tuple[float, float]:
        if node.in_contingency:
            return self.contingency_lowest_pu, self.contingency_highest_pu
        return self.lowest_pu, self.highest_pu

    def permits(self, node: Node, voltage_pu: float) -> bool:
        lowest, highest = self.band(node)
        return lowest <= voltage_pu <= highest

    def problems(self) -> Iterator[Problem]:
        for name in ("highest_pu", "contingency_highest_pu"):
            if getattr(self, name) <= getattr(self, name.replace("highest", "lowest")):
                yield Problem(
                    msg("Must be above the lowest voltage permitted."), (name,), "inconsistent"
                )
