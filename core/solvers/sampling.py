"""Demand paths by Latin hypercube sampling. Paths have the shape (paths, weeks)."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ..basics import InputError, Ints
from ..limits import MAX_SAMPLES, MAX_UNITS
from ..model import Demand

# Each purpose has a stream of its own, so that a rule is never judged on the paths it was fitted to.
# Methods are compared on paths of their own, since the judging paths have a say in which setting is advised.
# The numbers seed the streams: to change one changes every figure drawn from it.
FITTING, JUDGING, SIZING, COMPARING = 0, 1, 2, 4


def generator(seed: int, stream: int, replication: int = 0) -> np.random.Generator:
    if seed < 0:
        raise InputError("seed", f"must be 0 or more, not {seed}")
    return np.random.default_rng([seed, stream, replication])


def weekly_draws(
    demand: Sequence[Demand], count: int, seed: int, stream: int, replication: int = 0
) -> Iterator[Ints]:
    """For each week in turn, one draw from each of `count` equally likely slices, shuffled."""
    random = generator(seed, stream, replication)
    for week in demand:
        draws = week.quantiles((np.arange(count) + random.random(count)) / count)
        random.shuffle(draws)
        yield draws


def sample_paths(
    demand: Sequence[Demand], count: int, seed: int, stream: int = FITTING, replication: int = 0
) -> Ints:
    check_count("samples", count, MAX_SAMPLES)
    return np.column_stack(list(weekly_draws(demand, count, seed, stream, replication)))


def sample_tree(demand: Sequence[Demand], size: int, seed: int) -> Ints:
    """The paper's sample: `size` draws for each week, in every combination."""
    return every_combination(sample_paths(demand, size, seed))


def every_combination(draws: Ints) -> Ints:
    """The tree of paths that takes any of each week's `draws`."""
    size, weeks = draws.shape
    if size**weeks > MAX_SAMPLES:
        raise InputError(
            "samples",
            f"{size} draws a week for {weeks} weeks make a tree past the limit of {MAX_SAMPLES:,} "
            "paths; use fewer draws or fewer weeks",
        )
    paths = draws[:, :1]
    for week in draws.T[1:]:
        paths = np.column_stack([np.repeat(paths, size, axis=0), np.tile(week, len(paths))])
    return paths


def checked_paths(given: ArrayLike, weeks: int) -> Ints:
    """A user's own paths."""
    try:
        paths = np.asarray(given, dtype=float)
    except (TypeError, ValueError):
        raise InputError("paths", "must be rows of numbers, all of one length") from None
    if paths.shape[1:] != (weeks,):
        raise InputError("paths", f"each row must have {weeks} figures, one for each week of demand")
    check_count("paths", len(paths), MAX_SAMPLES)
    sound = (paths >= 0) & (paths <= MAX_UNITS) & (paths == np.floor(paths))
    if not sound.all():
        row, week = np.argwhere(~sound)[0]
        raise InputError(
            f"paths, row {row + 1}", f"{paths[row, week]:g} must be a whole number from 0 to {MAX_UNITS:,}"
        )
    return paths.astype(np.int64)


def check_count(field: str, count: int, limit: int) -> None:
    if not 1 <= count <= limit:
        raise InputError(field, f"must be from 1 to {limit:,} (the limit), not {count:,}")
