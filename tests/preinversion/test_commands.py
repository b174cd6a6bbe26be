import json
import socket
import subprocess

import pytest

from tests.documents import snip_dispatch
from tests.server import BIN, environment


@pytest.fixture
def command(tmp_path):
    def run(*words, given=b"", **variables):
        env = environment(tmp_path / "home", **variables)
        done = subprocess.run(
            [BIN / "preinversion", *words], input=given, capture_output=True, env=env, timeout=60
        )
        assert b"Traceback" not in done.stderr
        return done.returncode, done.stdout.decode(), done.stderr.decode()

    return run


def test_an_example_is_evaluated_with_no_database_or_data_folder(command, tmp_path):
    assert "snip-dispatch" in command("examples")[1]
    document = command("examples", "snip-dispatch")[1].encode()
    status, printed, _ = command(
        "evaluate", "-", "--language", "es", given=document, DATABASE_URL="nonsense"
    )
    assert status == 0
    assert json.loads(printed)["values"]["generation_savings_per_year"] == 34_024_380
    assert json.loads(printed)["verdict"]["title"] == "El proyecto es socialmente rentable"
    assert not (tmp_path / "home").exists()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_document_as_windows_saves_it(command, encoding):
    assert (
        command(
            "evaluate", "-", given=json.dumps(snip_dispatch(), ensure_ascii=False).encode(encoding)
        )[0]
        == 0
    )


def test_indicators(command):
    """Derived by hand."""
    printed = json.loads(command("indicators", "--rate", "0.1", "--", "-100", "230", "-132")[1])
    assert printed["irr"] == pytest.approx([0.1, 0.2])
    assert printed["npv"] == pytest.approx(0, abs=1e-12)
    assert printed["payback"] is None


@pytest.mark.parametrize(
    ("words", "given", "cause"),
    [
        (["evaluate", "-"], b'{"a":\n}', "line 2, column 1"),
        (["evaluate", "-"], b'{"a": 1, "a": 2}', "given twice"),
        (["evaluate", "-"], b"[]", "is a JSON object"),
        (["evaluate", "-"], '{"name": "año"}'.encode("cp1252"), "not UTF-8"),
        (
            ["evaluate", "-"],
            json.dumps(snip_dispatch()).replace("0.08", "8").encode(),
            "prices.discount_rate",
        ),
        (["evaluate", "absent.json"], b"", "Cannot read absent.json"),
        (["examples", "other"], b"", "snip-dispatch"),
        (["indicators", "--rate", "8", "--", "-1", "2"], b"", "for 8%, write 0.08"),
        (["indicators", "--rate", "0.1", "--", "-1", "nan"], b"", "'nan' is not a number"),
    ],
)
def test_bad_input_exits_2_and_names_the_cause(command, words, given, cause):
    status, printed, complaint = command(*words, given=given)
    assert (status, printed) == (2, "")
    assert cause in complaint


def test_serve_says_when_its_port_is_taken(command):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, _, complaint = command("serve", "--port", str(taken.getsockname()[1]))
    assert status == 2
    assert "--port" in complaint


@pytest.mark.parametrize(
    ("words", "unneeded"),
    [
        (["--version"], {"numpy", "pydantic", "django"}),
        (["indicators", "--rate", "0.1", "--", "-100", "230"], {"scipy", "pandas", "django"}),
        (["evaluate", "-"], {"scipy", "pandas", "pvlib", "celery", "django.db", "typst", "docx"}),
    ],
)
def test_a_command_imports_nothing_heavy_that_it_does_not_need(command, words, unneeded):
    given = json.dumps(snip_dispatch()).encode()
    status, _, log = command(*words, given=given, PYTHONPROFILEIMPORTTIME="1")
    imported = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert (status, "argparse" in imported) == (0, True)
    assert not imported & unneeded
