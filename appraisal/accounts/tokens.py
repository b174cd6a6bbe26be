"""API tokens. A read-only one says so in its first letters, which its hash covers too."""

from typing import Any

from knox.models import AuthToken

from appraisal.accounts.models import User

READ_ONLY = "ro_"


def make_token(user: User, *, read_only: bool) -> str:
    return str(AuthToken.objects.create(user, prefix=READ_ONLY if read_only else "")[1])


def is_read_only(token: Any) -> bool:
    return bool(token.token_key.startswith(READ_ONLY))
