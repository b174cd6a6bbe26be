"""A whole installation in one zip file, which either database can write and either can read.

Rows are read and written through the models as the backup's own migrations left them. So a later
version restores it as it was, and then migrates it like any other database.
"""

import base64
import hashlib
import io
import json
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import IO, Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.conf import settings
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.models import Model

from appraisal.accounts.models import User
from appraisal.problems import InputError
from appraisal.text import msg
from appraisal.uploads.store import kept, pending
from appraisal.version import VERSION

FORMAT, FORMAT_VERSION = "preinversion.backup", 1
_MANIFEST = "manifest.json"
_ROWS_AT_ONCE = 200
_LEFT_OUT = {"sessions.session"}  # Logins are not worth the risk of a copy.

Migration = tuple[str, str]


def _models(executor: MigrationExecutor, migrations: list[Migration]) -> list[type[Model]]:
    apps = executor.loader.project_state(migrations).apps
    return [
        model
        for model in apps.get_models(include_auto_created=True)
        if not model._meta.proxy and model._meta.label_lower not in _LEFT_OUT
    ]


def _rows_entry(model: type[Model]) -> str:
    return f"rows/{model._meta.label_lower}.jsonl"


def _as_text(value: Any) -> str:
    """Django's own JSON encoder would drop the microseconds."""
    return base64.b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


@contextmanager
def _snapshot() -> Iterator[None]:
    """One view of the database, which blocks nobody."""
    begin = {"sqlite": "BEGIN DEFERRED", "postgresql": "BEGIN ISOLATION LEVEL REPEATABLE READ"}
    with connection.cursor() as cursor:
        cursor.execute(begin[connection.vendor])
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def back_up(file: IO[bytes]) -> int:
    """Gives the number of rows. Files go last: each is written before the row that names it."""
    executor = MigrationExecutor(connection)
    migrations = sorted(executor.loader.applied_migrations)
    if not migrations:
        raise InputError(msg("There is no database here to back up."))
    counts: dict[str, int] = {}
    with ZipFile(file, "w", ZIP_DEFLATED) as zipped:
        with _snapshot():
            for model in _models(executor, migrations):
                count = 0
                with zipped.open(_rows_entry(model), "w", force_zip64=True) as rows:
                    for row in model._base_manager.order_by("pk").values().iterator(_ROWS_AT_ONCE):
                        rows.write(json.dumps(row, default=_as_text).encode() + b"\n")
                        count += 1
                counts[model._meta.label_lower] = count
        for store in (kept, pending):
            for path in sorted(store.folder.glob("*")):
                if store.has(path.name):
                    zipped.write(path, f"{store.name}/{path.name}")
        described = {"format": FORMAT, "version": FORMAT_VERSION, "written_by": VERSION}
        zipped.writestr(
            _MANIFEST, json.dumps({**described, "migrations": migrations, "rows": counts})
        )
    return sum(counts.values())


def restore(path: Path) -> int:
    """Only where there are no users yet, so that it can never destroy anyone's work."""
    try:
        with ZipFile(path) as zipped:
            migrations = _migrations_of(zipped)
            executor = _emptied_to(migrations)
            _restore_files(zipped)
            count = _restore_rows(zipped, _models(executor, migrations))
    except (BadZipFile, KeyError) as error:
        raise InputError(msg("This is not a backup, or it is damaged.")) from error
    call_command("migrate", verbosity=0)
    return count


def _migrations_of(zipped: ZipFile) -> list[Migration]:
    if zipped.testzip() is not None:
        raise BadZipFile
    manifest = json.loads(zipped.read(_MANIFEST))
    if manifest["format"] != FORMAT:
        raise BadZipFile
    migrations = [(app, name) for app, name in manifest["migrations"]]
    known = MigrationExecutor(connection).loader.graph.nodes
    if manifest["version"] > FORMAT_VERSION or any(each not in known for each in migrations):
        message = msg(
            "Preinversión {version} wrote this backup. Restore it with that version or a later "
            "one.",
            version=str(manifest["written_by"]),
        )
        raise InputError(message)
    return migrations


def _emptied_to(migrations: list[Migration]) -> MigrationExecutor:
    executor = MigrationExecutor(connection)
    has_users = User._meta.db_table in connection.introspection.table_names()
    if (has_users and User.objects.exists()) or set(executor.loader.applied_migrations) - set(
        migrations
    ):
        message = msg(
            "The database is in use. Restore into an empty one: set PREINVERSION_HOME or "
            "DATABASE_URL to a new place. The data folder is now {folder}.",
            folder=str(settings.DATA_FOLDER),
        )
        raise InputError(message)
    latest = [each for each in migrations if not _has_later(executor, each, migrations)]
    executor.migrate(latest)
    return executor


def _has_later(executor: MigrationExecutor, one: Migration, among: list[Migration]) -> bool:
    children = executor.loader.graph.node_map[one].children
    return any(child.key[0] == one[0] and child.key in among for child in children)


def _restore_files(zipped: ZipFile) -> None:
    stores = {store.name: store for store in (kept, pending)}
    for name in zipped.namelist():
        folder, _, sha256 = name.partition("/")
        if folder in stores:
            content = zipped.read(name)
            if hashlib.sha256(content).hexdigest() != sha256:
                raise InputError(msg("“{name}” is damaged in the archive.", name=name))
            stores[folder].put(content)


@transaction.atomic
def _restore_rows(zipped: ZipFile, models: list[type[Model]]) -> int:
    """Foreign keys are checked at the commit, so the order of the tables does not matter."""
    count = 0
    with connection.cursor() as cursor:
        for model in models:  # Migrations put in a few rows, such as the price sets.
            cursor.execute(f"DELETE FROM {connection.ops.quote_name(model._meta.db_table)}")
        for model in models:
            rows = _rows(zipped, model)
            while batch := list(islice(rows, _ROWS_AT_ONCE)):
                count += len(model._base_manager.bulk_create(batch))
        for statement in connection.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)
    return count


def _rows(zipped: ZipFile, model: type[Model]) -> Iterator[Model]:
    fields: dict[str, Any] = {field.attname: field for field in model._meta.concrete_fields}
    for field in fields.values():
        field.auto_now = field.auto_now_add = False  # These models are throwaway copies.
    with io.TextIOWrapper(zipped.open(_rows_entry(model)), encoding="utf-8") as lines:
        for line in lines:
            row = json.loads(line)
            yield model(**{name: fields[name].to_python(value) for name, value in row.items()})
