import stat

from tests.backups import assert_restores_whole, content_of, demo_backup, run


def test_a_backup_restores_whole_and_only_into_an_empty_database(tmp_path):
    backup = demo_backup(tmp_path)
    assert stat.S_IMODE(backup.stat().st_mode) == 0o600
    assert any(name.startswith("files/") for name in content_of(backup))
    assert_restores_whole(backup, tmp_path / "second")

    (cut := tmp_path / "cut.zip").write_bytes(backup.read_bytes()[:-999])
    for home, words, cause in [
        ("second", ("restore", backup), "in use"),
        ("second", ("backup", backup), "already exists"),
        ("third", ("restore", cut), "damaged"),
        ("third", ("backup", tmp_path / "nothing.zip"), "no database"),
    ]:
        refused = run(tmp_path / home, *words)
        assert (refused.returncode, cause in refused.stderr) == (2, True), refused.stderr
    assert not [*tmp_path.glob("nothing*"), *tmp_path.glob("*.part")]
