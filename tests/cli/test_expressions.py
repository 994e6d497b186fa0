import pytest
from hypothesis import given
from hypothesis import strategies as st

from qforder import LimitError, set_options
from qforder.cli.expressions import parse_integer


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("-23", -23),
        ("+5", 5),
        (" −23 ", -23),
        ("–23", -23),
        ("007", 7),
        ("1_000_003", 1000003),
        ("-(10^30+57)", -(10**30 + 57)),
        ("-4 * (10**9 + 7)", -4 * (10**9 + 7)),
        ("2^61 - 1", 2**61 - 1),
        ("4×3·5", 60),
        ("-2^2", -4),
        ("(-2)^3", -8),
        ("2^3^2", 512),
        ("10-3-2", 5),
        ("3*-4", -12),
        ("0^0", 1),
        ("0^9^9", 0),
        ("(-1)^9^9", -1),
        ("(-1)^10^30", 1),
    ],
)
def test_values(text, value):
    assert parse_integer(text) == value
    assert type(parse_integer(text)) is int


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "ends too soon"),
        ("(3", "ends too soon"),
        ("3)", "out of place"),
        ("3 4", "out of place"),
        ("-23 -47", "two numbers"),
        ("1.23E+15", "rounded"),
        ("1e9", "rounded"),
        ("-23.0", "rounded"),
        ("8/2", "out of place"),
        ("2^-1", "negative exponent"),
        ("10²", "out of place"),
        ("٣", "out of place"),
        ("0x10", "out of place"),
        ("1_", "out of place"),
        ("abs(-3)", "out of place"),
        ("(" * 5000 + "1" + ")" * 5000, "more than 200"),
        ("-" * 5000 + "1", "more than 200"),
    ],
    ids=lambda value: value[:12],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(ValueError, match=f"is not an integer: .*{cause}"):
        parse_integer(text)


def test_the_deepest_nesting_fits_the_stack():
    assert parse_integer("(" * 99 + "1" + ")" * 99) == 1
    with pytest.raises(ValueError, match="ends too soon"):
        parse_integer("(" * 200)


def test_numbers_past_pythons_cap_on_digits():
    assert parse_integer("1" + "0" * 5000) == 10**5000


@pytest.mark.parametrize("text", ["9^9^9^9", "2^10^400", "10^999999*10^999999", "(10^1000)^10000"])
def test_huge_values_are_refused(text):
    with pytest.raises(LimitError, match="input_digits"):
        parse_integer(text)


def test_the_limit_can_be_moved_but_memory_stays_bounded():
    with set_options(limits={"input_digits": 30}):
        assert parse_integer("10^29") == 10**29
        with pytest.raises(LimitError):
            parse_integer("10^30")
    with set_options(limits=False), pytest.raises(ValueError, match="too large"):
        parse_integer("9^9^99")


def _combine(parts):
    return st.one_of(
        st.builds("({}){}{}".format, parts, st.sampled_from(["+", "-", "*", " - "]), parts),
        st.builds("-({})**{}".format, parts, st.integers(0, 3)),
    )


@given(st.recursive(st.integers(0, 10**25).map(str), _combine, max_leaves=8))
def test_agrees_with_python(text):
    assert parse_integer(text) == parse_integer(text.replace("**", "^")) == eval(text)
