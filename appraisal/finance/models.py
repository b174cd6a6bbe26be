from typing import Self

from django.urls import reverse

from appraisal.access import Administered, RestrictedQuerySet
from appraisal.accounts.models import User
from appraisal.editing.models import Document, Register
from appraisal.finance.prices import SocialPrices
from appraisal.inputs.base import fields_of
from appraisal.inputs.spec import NUMERIC_KINDS
from appraisal.text import msg


class PriceSet(Register):
    """Shared by every institution, and kept by administrators."""

    policy = Administered(read_by_all=True)
    inputs = SocialPrices
    essential = ("name", "discount_rate", "source")
    register_key = "price_set"
    route = "price-set"
    new_title = msg("New set of social prices")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        year = self.data.get("valid_from", "")[:4]
        return f"{self.name} ({year})" if year else self.name

    @classmethod
    def usable_by(cls, institution_id: int | None, qualifier: str = "") -> RestrictedQuerySet[Self]:
        return cls.rows()

    @classmethod
    def new_url(cls, user: User, qualifier: str = "") -> str | None:
        return reverse("price-set-new") if user.is_administrator else None

    @classmethod
    def blank_for(cls, user: User) -> Self:
        return cls()

    @classmethod
    def default(cls) -> "PriceSet | None":
        """The first set that is not archived. Archiving it hands the place to the next."""
        return cls.objects.filter(archived=False).first()

    def completed(self, document: Document) -> Document:
        """A confirmation covers the figures that were checked, and no others."""
        figures = (f.name for f in fields_of(SocialPrices) if f.spec.kind in NUMERIC_KINDS)
        if self.data.get("confirmed") and any(
            document.get(name) != self.data.get(name) for name in figures
        ):
            return {name: value for name, value in document.items() if name != "confirmed"}
        return document

    def as_copy(self) -> Document:
        return {**super().as_copy(), "confirmed": False}
