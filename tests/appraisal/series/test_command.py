import json

from appraisal.series.choices import Choices
from preinversion.cli import main
from preinversion.commands import series

TEXT = "fecha;norte;sur\n01/01/2020;1500;500\n01/02/2020;2500;1500\n"


def run(tmp_path, *flags):
    path = tmp_path / "synthetic.dat"
    path.write_text(TEXT)
    return main(["series", str(path), "--kind", "demand", *flags])


def test_prints_the_summary(tmp_path, capsys):
    flags = ["--column", "norte", "--column", "3", "--unit", "kW", "--dates", "dmy"]
    assert run(tmp_path, *flags) == 0
    assert json.loads(capsys.readouterr().out) == {
        "first": "2020-01-01",
        "last": "2020-02-01",
        "step": "P1M",
        "unit": "MW",
        "count": 2,
        "mean": 3,
        "max": 4,
        "coverage": 1,
        "typical_year": False,
        "warnings": [],
    }


def test_a_question_names_its_flag(tmp_path, capsys):
    assert run(tmp_path) == 2
    assert "“norte”, “sur”. Answer with --column." in capsys.readouterr().err


def test_every_choice_has_a_flag():
    assert {"columns", *series._FLAGS} == set(Choices.model_fields)
