"""Two more kinds of plug-in. Both run on a worker, and give a `Result` that has no cash flow."""

from abc import abstractmethod
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Generic

from appraisal.inputs import Inputs, paragraph, text
from appraisal.plugins.contract import InputsT, Plugin, SeriesStore
from appraisal.results import Result
from appraisal.text import msg

if TYPE_CHECKING:
    from appraisal.scenarios.document import ScenarioInputs

Progress = Callable[[float], None]
Settings = dict[str, Any]


class CalculatorInputs(Inputs):
    name: str = text(msg("Name"))
    notes: str | None = paragraph(
        msg("Notes"), default=None, advanced=True, help=msg("Shown with the result.")
    )


class Calculator(Plugin[InputsT], Generic[InputsT]):
    """Needs no project. Its inputs derive from `CalculatorInputs`, and are saved in a register."""

    @abstractmethod
    def calculate(
        self, inputs: InputsT, series_store: SeriesStore, progress: Progress
    ) -> Result: ...


class Study(Plugin[InputsT], Generic[InputsT]):
    """Runs a whole scenario many times. Its result may propose changes to that scenario."""

    @abstractmethod
    def applies_to(self, scenario: "type[ScenarioInputs]") -> bool: ...

    def proposed(self, scenario: "ScenarioInputs", series_store: SeriesStore) -> Settings:
        """Settings that take an engine to find. A worker keeps them with each run."""
        return {}

    def prepared(
        self, document: Settings, scenario: "ScenarioInputs", proposed: Settings
    ) -> Settings:
        """Its inputs as its form shows and saves them.

        A page waits for this and for `fixed`, so neither may run an engine. `proposed` is empty
        while the scenario has no current result.
        """
        return document

    def fixed(self, scenario: "ScenarioInputs", proposed: Settings) -> Settings:
        """Inputs that its form hides for this scenario, with the values that they keep."""
        return {}

    @abstractmethod
    def study(
        self,
        inputs: InputsT,
        scenario: "ScenarioInputs",
        series_store: SeriesStore,
        progress: Progress,
    ) -> Result: ...
