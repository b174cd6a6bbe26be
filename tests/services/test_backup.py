import psycopg
import pytest

from tests.backups import assert_restores_whole, demo_backup

pytestmark = pytest.mark.services


def test_a_backup_goes_from_sqlite_to_postgresql_and_back(stack, tmp_path):
    address = stack.services["web"]["environment"]["DATABASE_URL"]
    with psycopg.connect(address, autocommit=True) as database:
        database.execute("CREATE DATABASE restored")
    restored = f"{address.rpartition('/')[0]}/restored"
    backup = assert_restores_whole(demo_backup(tmp_path), tmp_path / "pg", DATABASE_URL=restored)
    assert_restores_whole(backup, tmp_path / "back")
