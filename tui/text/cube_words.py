"""What using the cube is called. One that lowers the stake does not "double"."""

from ...game.rules import Rules


def verb(rules: Rules) -> str:
    y = rules.cube.y
    if y >= 1:
        return "double"
    return "halve" if 2 * y == 1 else "shrink"


def doubling(rules: Rules) -> str:
    return verb(rules).removesuffix("e") + "ing"
