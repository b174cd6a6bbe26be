"""Each model lives beside its job; Django finds them here."""

from appraisal.accounts.models import Institution, User
from appraisal.analyses.models import Analysis, ScenarioStudy
from appraisal.editing.models import Change
from appraisal.energy_cost.models import EnergyCostRegister
from appraisal.finance.models import PriceSet
from appraisal.portfolio.models import Portfolio
from appraisal.portfolio.offers import Offer
from appraisal.profile.models import Alternative, Attachment, ProfileSection, Project
from appraisal.reports.models import Report
from appraisal.review.models import Decision, Observation, Reply, Submission
from appraisal.scenarios.models import Run, Scenario
from appraisal.uploads.models import Original, Reading, Series

__all__ = [
    "Alternative",
    "Analysis",
    "Attachment",
    "Change",
    "Decision",
    "EnergyCostRegister",
    "Institution",
    "Observation",
    "Offer",
    "Original",
    "Portfolio",
    "PriceSet",
    "ProfileSection",
    "Project",
    "Reading",
    "Reply",
    "Report",
    "Run",
    "Scenario",
    "ScenarioStudy",
    "Series",
    "Submission",
    "User",
]
