"""The types of turbine: where each is used, and how its efficiency falls at part load."""

from dataclasses import dataclass

from appraisal.text import Text, msg
from hydro.sources import COURSE

Points = dict[float, float]  # Efficiency by share of the unit's flow, from its technical minimum.

_CANMET = msg(
    "Our own round figures, shaped after CANMET's correlations as the HydroGenerate library gives "
    "them. Ask the maker for the real curve."
)


@dataclass(frozen=True)
class Turbine:
    label: Text
    heads_m: tuple[float, float]
    flows_m3_per_s: tuple[float, float]  # Of one unit. Our own round figures.
    points: Points
    origin: Text = _CANMET

    def suits(self, head_m: float, unit_flow_m3_per_s: float) -> bool:
        least, most = self.flows_m3_per_s
        return self.takes(head_m) and least <= unit_flow_m3_per_s <= most

    def takes(self, head_m: float) -> bool:
        return self.heads_m[0] <= head_m <= self.heads_m[1]


_PELTON = {0.1: 0.48, 0.15: 0.67, 0.2: 0.78, 0.3: 0.87, 0.4: 0.89, 0.9: 0.89, 1.0: 0.88}
_TURGO = {0.2: 0.75, 0.3: 0.84, 0.4: 0.86, 0.9: 0.86, 1.0: 0.85}
_FRANCIS = {
    0.35: 0.69,
    0.4: 0.75,
    0.5: 0.84,
    0.6: 0.89,
    0.7: 0.915,
    0.8: 0.92,
    0.9: 0.91,
    1.0: 0.89,
}
_KAPLAN = {
    0.22: 0.51,
    0.25: 0.63,
    0.3: 0.76,
    0.35: 0.84,
    0.4: 0.88,
    0.5: 0.905,
    0.6: 0.91,
    0.9: 0.91,
    1.0: 0.905,
}
_SEMI_KAPLAN = {
    0.4: 0.9025,
    0.45: 0.911,
    0.5: 0.917,
    0.55: 0.9205,
    0.6: 0.9221,
    0.65: 0.9229,
    0.7: 0.9228,
    0.75: 0.922,
    0.8: 0.919,
    0.85: 0.9175,
    0.9: 0.9145,
    0.95: 0.9115,
}
_CROSS_FLOW = {0.15: 0.52, 0.2: 0.61, 0.3: 0.68, 0.5: 0.715, 1.0: 0.79}

# In the order of preference where several suit: first those that cope best with low flows.
TURBINES = {
    "pelton": Turbine(msg("Pelton"), (50, 1300), (0.005, 2), _PELTON),
    "kaplan": Turbine(msg("Kaplan"), (2, 40), (1, 200), _KAPLAN),
    "francis": Turbine(msg("Francis"), (10, 350), (0.4, 100), _FRANCIS),
    "turgo": Turbine(msg("Turgo"), (50, 250), (0.02, 8), _TURGO),
    "semi_kaplan": Turbine(msg("Semi-Kaplan"), (2, 40), (1, 100), _SEMI_KAPLAN, COURSE),
    "cross_flow": Turbine(msg("Cross-flow"), (2, 200), (0.02, 10), _CROSS_FLOW),
}


def suitable(head_m: float, unit_flow_m3_per_s: float) -> list[Turbine]:
    return [turbine for turbine in TURBINES.values() if turbine.suits(head_m, unit_flow_m3_per_s)]


def first_choice(head_m: float, unit_flow_m3_per_s: float) -> Turbine | None:
    by_head = (turbine for turbine in TURBINES.values() if turbine.takes(head_m))
    return next(iter(suitable(head_m, unit_flow_m3_per_s) or by_head), None)
