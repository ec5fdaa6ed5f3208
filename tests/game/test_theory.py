from fractions import Fraction as F

import pytest

from redouble.game import Cube
from redouble.game.theory import dead_cube_take_point, offer_point, region, take_point

CLASSIC = Cube.parse("1,2")


def test_the_classic_thresholds():
    assert [offer_point(CLASSIC, k) for k in (1, 2, None)] == [F(3, 4), F(13, 16), F(4, 5)]
    assert take_point(CLASSIC, None) == F(1, 5)
    assert dead_cube_take_point(CLASSIC, 3) == F(1, 6)


@pytest.mark.parametrize("cube", ["1,2", "2,3", "1/2,5"])
def test_at_d_k_the_taker_is_indifferent(cube):
    x, y = cube = Cube.parse(cube)
    for k in range(2, 7):
        # The taker walks from 1 - d_k until it loses, or cashes at its own threshold.
        cashes = take_point(cube, k) / offer_point(cube, k - 1)
        assert y * (cashes * x - (1 - cashes)) == -x


def test_the_reducing_thresholds():
    cube = Cube.parse("-1/4,1/2")
    assert [offer_point(cube, k) for k in (1, None)] == [F(1, 4), F(2, 7)]


@pytest.mark.parametrize(
    ("expected", "cubes"),
    [
        ("raising", "1,2 1/2,2"),
        ("reducing", "-1/4,1/2"),
        ("at-win", "2,2 3,2"),
        ("at-loss", "1/2,1/2 -3/4,1/2"),
        ("never", "-1,2 0,2 -1/2,1 -2,1/2"),
    ],
)
def test_regions(expected, cubes):
    assert {region(Cube.parse(cube)) for cube in cubes.split()} == {expected}
