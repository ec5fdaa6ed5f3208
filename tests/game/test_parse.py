from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from redouble.game import InputError, Rules, parse
from support import any_rules


@pytest.mark.parametrize("typed", ["0.8", ".8", "80%", "4/5", " 80 % ", "8e-1"])
def test_chances_as_people_type_them(typed):
    assert parse.chance(typed, "It") == Fraction(4, 5)


@pytest.mark.parametrize("typed", ["1e6", "1_000_000", "1,000,000", "1000K", "1m"])
def test_counts_as_people_type_them(typed):
    assert parse.whole(typed, "It") == 10**6


@pytest.mark.parametrize(
    "typed", ["", "nan", "inf", "1/0", "1.5", "1,00", "1e999999999", "9" * 5000]
)
def test_what_is_no_count(typed):
    with pytest.raises(InputError, match="must be a whole number"):
        parse.whole(typed, "It")


@given(any_rules)
def test_rules_read_back_from_their_options(under):
    assert Rules.parse(under.options()) == under


@given(
    st.dictionaries(
        st.sampled_from(["board", "size", "start", "cube", "doubles", "jumps"]),
        st.text("0123456789,:/-.% ek", max_size=8),
    )
)
def test_any_text_gives_rules_or_a_message(options):
    try:
        assert Rules.parse(options).players == 2
    except InputError as error:
        assert str(error).endswith((".", "?"))


def test_rules_take_values_as_python_or_as_typed():
    assert Rules(cube="1,3", doubles="unlimited", size="1k") == Rules(cube=(1, 3), size=1000)


@pytest.mark.parametrize(("typed", "is_hinted"), [("28", True), ("101%", False)])
def test_a_percent_sign_is_suggested_only_where_there_is_none(typed, is_hinted):
    with pytest.raises(InputError) as refusal:
        parse.chance(typed, "The rate")
    assert ("Did you mean" in str(refusal.value)) == is_hinted
