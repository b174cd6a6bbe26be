"""Each model lives beside its job; Django finds them here."""

from appraisal.accounts.models import Institution, User
from appraisal.editing.models import Change
from appraisal.finance.models import PriceSet
from appraisal.profile.models import Alternative, ProfileSection, Project
from appraisal.scenarios.models import Run, Scenario
from appraisal.uploads.models import Original, Reading, Series

__all__ = [
    "Alternative",
    "Change",
    "Institution",
    "Original",
    "PriceSet",
    "ProfileSection",
    "Project",
    "Reading",
    "Run",
    "Scenario",
    "Series",
    "User",
]
