"""Metodología de Preinversión…, part 3.III.D."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from appraisal.builtin.no_production import NoProductionInputs
from appraisal.plugins.contract import Benefit, Context, Effect, Production, Supply, Valuation
from appraisal.problems import Notice
from appraisal.results import Chart, Marks, Section, Table
from appraisal.text import msg
from reliability.relief import ReliefBenefit
from reliability.shown import column, figure, step
from reliability.voltage.inputs import Node, VoltageInputs
from reliability.works import WorksInputs


def _name(node: Node) -> str:
    return f"{node.name} ({node.case})" if node.case else node.name


def _outside(inputs: VoltageInputs, voltage: str) -> list[Node]:
    return [node for node in inputs.nodes if not inputs.permits(node, getattr(node, voltage))]


class VoltageQuality(Benefit[VoltageInputs, Valuation]):
    label = msg("Voltage quality")
    summary = msg(
        "Capacitors or reactors that bring voltages within the permitted band. Alternatives are "
        "ranked by their cost."
    )
    typologies = usual_for = ("transmission_quality",)
    inputs = VoltageInputs
    needs_energy = False
    models_demand = True
    mismatch = ReliefBenefit.mismatch

    def accepts(self, supply: Supply[Any, Any]) -> bool:
        return supply.inputs in (WorksInputs, NoProductionInputs)

    def value(self, inputs: VoltageInputs, production: Production, context: Context) -> Valuation:
        outside = _outside(inputs, "with_pu")
        reason = (
            msg("Still outside the permitted band: {nodes}.", nodes="; ".join(map(_name, outside)))
            if outside
            else msg("With the project, every voltage studied is within the permitted band.")
        )
        effect = Effect(
            msg("Reactive power needed"), inputs.needed_mvar, "MVAR", not outside, reason
        )
        return Valuation(
            streams=[], delivered_mwh=np.zeros_like(context.timeline.years), effect=effect
        )

    def describe(self, inputs: VoltageInputs, valuation: Valuation, context: Context) -> Section:
        counts = [
            figure(
                "outside_without",
                msg("Outside the band without the project"),
                len(_outside(inputs, "without_pu")),
                "",
                0,
            ),
            figure(
                "outside_with",
                msg("Outside the band with the project"),
                len(_outside(inputs, "with_pu")),
                "",
                0,
            ),
        ]
        studied = msg("{count} voltages studied", count=len(inputs.nodes))
        return Section(
            key="benefit",
            title=self.label,
            figures=[
                figure("needed_mvar", msg("Reactive power needed"), inputs.needed_mvar, "MVAR"),
                *counts,
                figure(
                    "installed_mvar", msg("Reactive power installed"), inputs.installed_mvar, "MVAR"
                ),
            ],
            charts=[_chart(inputs)],
            tables=[_table(inputs)],
            steps=[
                step(
                    count,
                    msg("Those below the lowest voltage permitted, or above the highest"),
                    studied,
                    "3.III.D",
                )
                for count in counts
            ],
        )

    def notices(
        self, inputs: VoltageInputs, valuation: Valuation, context: Context
    ) -> Iterator[Notice]:
        outside = _outside(inputs, "without_pu")
        too_low = {node.without_pu < inputs.band(node)[0] for node in outside}
        if not outside:
            yield Notice(
                code="already_within_band",
                message=msg(
                    "Every voltage is within the band without the project, so the study does not "
                    "show a need for it."
                ),
            )
        elif inputs.needed_mvar and too_low == {inputs.needed_mvar < 0}:
            yield Notice(
                code="reactive_sign",
                message=msg(
                    "Check the sign of the reactive power: low voltages need capacitors "
                    "(positive), and high ones reactors (negative)."
                ),
            )


def _table(inputs: VoltageInputs) -> Table:
    voltages = {
        "lowest_pu": msg("Lowest voltage permitted"),
        "highest_pu": msg("Highest voltage permitted"),
        "without_pu": msg("Without the project"),
        "with_pu": msg("With the project"),
    }
    return Table(
        key="voltages",
        title=msg("Voltages at the nodes"),
        columns=[
            column("node", msg("Node")),
            *(column(key, label, "pu", 3) for key, label in voltages.items()),
            column("complies", msg("Complies with the project")),
        ],
        rows=[
            [
                _name(node),
                *inputs.band(node),
                node.without_pu,
                node.with_pu,
                msg("Yes") if inputs.permits(node, node.with_pu) else msg("No"),
            ]
            for node in inputs.nodes
        ],
    )


def _chart(inputs: VoltageInputs) -> Chart:
    """As departures from nominal, since an axis from zero would hide them."""
    voltages = np.array(
        [(node.without_pu, node.with_pu, *inputs.band(node)) for node in inputs.nodes]
    )
    without, with_project, lowest, highest = (100 * (voltages.T - 1)).tolist()
    x: list[float] = list(range(len(inputs.nodes)))
    marks = [
        Marks(label=msg("Without the project"), mark="marker", x=x, y=without),
        Marks(label=msg("With the project"), mark="marker", x=x, y=with_project),
        Marks(label=msg("Lowest voltage permitted"), mark="line", x=x, y=lowest, emphasis=True),
        Marks(label=msg("Highest voltage permitted"), mark="line", x=x, y=highest, emphasis=True),
    ]
    return Chart(
        key="voltages",
        title=msg("Departure from the nominal voltage"),
        x_label=msg("Node"),
        x_names=list(map(_name, inputs.nodes)),
        y_unit="%",
        marks=marks,
    )
