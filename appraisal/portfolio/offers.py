"""What each submitted project offers a portfolio, written down when it is handed in."""

from functools import cached_property
from typing import Any, NamedTuple

from django.db import models

from appraisal.access import OfProject, Restricted
from appraisal.profile.dossier import AlternativeRecord, Dossier, ScenarioRecord
from appraisal.profile.funding import outlays
from appraisal.profile.models import Project
from appraisal.results import Figure
from appraisal.review.models import Submission
from appraisal.scenarios.models import Run
from appraisal.text import Quantity, Text, listing, msg, qty
from appraisal.text.messages import PERCENT

FAULTS = {
    "no_result": msg("It was submitted without a result."),
    "no_npv": msg("It is judged by cost-efficiency, so it has no VANBE."),
    "stale": msg("Its result was already out of date when it was submitted."),
}


class Footing(NamedTuple):
    """VANBE may be added up only where the key is the same: currency, rate and factors."""

    key: str
    currency: str
    rate: float
    prices: str

    @property
    def label(self) -> Text:
        return listing([self.currency, qty(self.rate, PERCENT), self.prices], " · ")


class Offer(Restricted):
    """An alternative, by the one scenario that stands for it. Its figures never change.

    They are copied here because a submission and a result are each slow to read.
    """

    policy = OfProject("project__")

    project = models.ForeignKey(Project, models.PROTECT, related_name="+")
    submission = models.ForeignKey(Submission, models.PROTECT, related_name="+")
    is_latest = models.BooleanField(default=True)  # No later version has been submitted.
    flagged_checks = models.PositiveSmallIntegerField()
    name = models.TextField()
    fault = models.CharField(max_length=10, blank=True)  # With one of FAULTS, the rest is empty.
    run = models.ForeignKey(Run, models.PROTECT, null=True, related_name="+")
    scenario_id = models.PositiveBigIntegerField(null=True)
    is_recommended = models.BooleanField(default=False)
    footing_key = models.CharField(max_length=12, blank=True)
    currency = models.CharField(max_length=3, blank=True)
    rate = models.FloatField(default=0)
    prices = models.TextField(blank=True)
    first_year = models.PositiveSmallIntegerField(default=0)
    npv = models.FloatField(default=0)
    stored_irr = models.JSONField(default=dict)
    years = models.JSONField(default=list)  # The calendar years in which it invests,
    amounts = models.JSONField(default=list)  # and how much in each.

    def __str__(self) -> str:
        return self.name

    @property
    def footing(self) -> Footing:
        return Footing(self.footing_key, self.currency, self.rate, self.prices)

    @property
    def irr(self) -> Figure:
        return Figure.model_validate(self.stored_irr)

    @cached_property
    def outlays(self) -> dict[int, int]:
        """By calendar year, in whole units, as a budget is typed."""
        return dict(zip(self.years, map(round, self.amounts), strict=True))

    @property
    def investment(self) -> float:
        return float(sum(self.amounts))

    def npv_in(self, year: int) -> float:
        return self.npv / (1 + self.rate) ** (self.first_year - year)

    @property
    def npv_per_investment(self) -> Quantity | None:
        """Both in the project's own first year, so that starting later does not move it."""
        paid = sum(
            amount / (1 + self.rate) ** (year - self.first_year)
            for year, amount in zip(self.years, self.amounts, strict=True)
        )
        return qty(self.npv / paid, decimals=2) if paid else None

    def why_not_on(self, footing: Footing) -> Text:
        """For one that a portfolio on that footing does not rank."""
        if self.fault:
            return FAULTS[self.fault]
        if self.currency != footing.currency:
            return msg("It is in another currency ({footing}).", footing=self.footing.label)
        if self.rate != footing.rate:
            return msg("It is discounted at another rate ({footing}).", footing=self.footing.label)
        return msg("It uses other social price factors ({footing}).", footing=self.footing.label)


def record_offers(submission: Submission) -> list[Offer]:
    dossier = submission.dossier
    Offer.objects.filter(project=submission.project_id).update(is_latest=False)
    return Offer.objects.bulk_create(
        Offer(
            project_id=submission.project_id,
            submission=submission,
            flagged_checks=len(dossier.flagged),
            **_offered(alternative, dossier),
        )
        for alternative in dossier.in_play
    )


def _offered(alternative: AlternativeRecord, dossier: Dossier) -> dict[str, Any]:
    scenario = _standing_for(alternative, dossier)
    name = scenario.name if scenario else alternative.document["name"]
    if scenario is None or scenario.run_id is None:
        return {"name": name, "fault": "no_result"}
    if scenario.npv is None:
        return {"name": name, "fault": "no_npv"}
    if scenario.state != "current":
        return {"name": name, "fault": "stale"}
    first_year = int(dossier.sections["schedule"]["first_calendar_year"])
    return {
        "name": name,
        "is_recommended": scenario.id == dossier.reference_id,
        **_figures(Run.objects.get(pk=scenario.run_id), first_year),
    }


def _standing_for(alternative: AlternativeRecord, dossier: Dossier) -> ScenarioRecord | None:
    """The recommended scenario, or else the first. The best would favour hopeful variants."""
    recommended = (s for s in alternative.scenarios if s.id == dossier.reference_id)
    return next(recommended, None) or next(iter(alternative.scenarios), None)


def _figures(run: Run, first_year: int) -> dict[str, Any]:
    result = run.result
    assert result, "only a finished run is submitted"
    paid = outlays(result)
    return {
        "run": run,
        "scenario_id": run.scenario_id,
        "footing_key": run.footing[:12],
        "currency": run.inputs["currency"],
        "rate": result.figures["discount_rate"].value,
        "prices": run.inputs["prices"]["name"],
        "first_year": first_year,
        "npv": run.npv,
        "stored_irr": result.figures["irr"].model_dump(mode="json"),
        "years": [first_year + year for year in paid],
        "amounts": list(paid.values()),
    }
