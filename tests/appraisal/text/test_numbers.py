from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from appraisal.text import Locale, Text, msg, qty, verbatim
from appraisal.text.numbers import format_exactly, format_number, parse_number

FORMATS = ["point", "comma"]


@pytest.mark.parametrize("number_format", FORMATS)
@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("1.234,56", "1234.56"),
        ("1,234.56", "1234.56"),
        ("1 234,56", "1234.56"),
        ("1\u00a0234.56", "1234.56"),
        ("54.000.000", "54000000"),
        ("54,000,000", "54000000"),
        ("1,5", "1.5"),
        ("0,125", "0.125"),
        ("0.125", "0.125"),
        ("1234,567", "1234.567"),
        ("−3", "-3"),
        (".5", "0.5"),
        ("2.5e6", "2500000"),
    ],
)
def test_an_unambiguous_number_is_read_alike_under_either_setting(typed, meant, number_format):
    assert parse_number(typed, number_format) == Decimal(meant)


def test_an_ambiguous_number_is_read_by_the_setting():
    assert parse_number("1.234", "point") == parse_number("1,234", "comma") == Decimal("1.234")
    assert parse_number("1.234", "comma") == parse_number("1,234", "point") == 1234


@pytest.mark.parametrize("number_format", FORMATS)
@pytest.mark.parametrize(
    "typed",
    ["", "abc", ".", "1,2,3", "1.2.3", "12 34", "1,23.4", "nan", "inf", "30 MW", "--1", "²"],
)
def test_anything_else_is_no_number(typed, number_format):
    assert parse_number(typed, number_format) is None


@given(st.floats(-1e15, 1e15), st.sampled_from(FORMATS), st.booleans())
def test_a_form_field_gives_back_the_very_number_that_it_showed(value, number_format, percent):
    shown = format_exactly(value, number_format, percent=percent)
    assert float(parse_number(shown, number_format).scaleb(-2 * percent)) == value


def test_rounding_for_reading():
    assert format_number(-1234567.891, "comma", 2) == "−1.234.567,89"
    assert format_number(-0.004, "point", 2) == "0.00"
    assert format_number(0.000123456789, "point") == "0.000123457"


def test_language_and_number_format_are_separate():
    text = msg("Must be more than {limit}.", limit=qty(1234.5, "USD/year"))
    assert text.render(Locale("es", "point")) == "Debe ser mayor que 1,234.5\u00a0USD/año."
    assert text.render(Locale("en", "comma")) == "Must be more than 1.234,5\u00a0USD/year."


def test_a_users_words_are_neither_translated_nor_read_as_a_template():
    text = msg("Source: {source}", source=verbatim("Year {x.y}"))
    stored = Text.model_validate(text.model_dump(mode="json"))
    assert stored.render(Locale("es")) == "Fuente: Year {x.y}"
