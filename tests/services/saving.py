"""Run inside Django: saves the documents on standard input as scenarios of a new user."""

import json
import sys

from django.db import transaction

from appraisal.models import Institution, User
from tests.builders import PASSWORD, make_scenario

with transaction.atomic():
    institution = Institution.objects.create(name="Ministerio")
    owner = User(username="owner", institution=institution, is_formulator=True)
    owner.set_password(PASSWORD)
    owner.save()
    for document in json.load(sys.stdin):
        make_scenario(owner, document)
