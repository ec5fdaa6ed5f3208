"""A whole board as NumPy arrays, for work on every spot at once."""

from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


class Arrays(NamedTuple):
    """The first three are a sparse matrix by rows. The others run over spots, then corners."""

    first_move: "NDArray[np.int32]"
    """Where each spot's moves begin in `targets` and `odds`, and where the last spot's end."""
    targets: "NDArray[np.int32]"
    """Several of a spot's moves may share one."""
    odds: "NDArray[np.float64]"
    is_final: "NDArray[np.bool_]"
    chances: "NDArray[np.float64]"
    gammons: "NDArray[np.float64]"
    still_in: "NDArray[np.bool_]"
    may_offer: "NDArray[np.bool_]"
    stages: tuple[slice, ...] | None = None
    """Where the spots are so numbered: runs of them, with every move leading to an earlier run."""
