"""Intervals for a method that is itself random, because it decides from a sample.

Paths that follow the same sample share its luck, and so say less than independent paths would. With M samples,
whose n_m paths have y_m successes, and a share p of all n paths (Korn and Graubard's method):

    variance        = M / (M - 1) * sum of (y_m - p n_m)^2 / n^2
    effective paths = p (1 - p) / variance * (z / t)^2, kept between M and n

where z and t are the 97.5% points of the normal law and of Student's with M - 1 degrees of freedom. The interval is
Wilson's on the effective paths. With a sample for every path, it is Wilson's on all of them.
"""

from dataclasses import dataclass

import numpy as np

from ..basics import Flags, Ints
from ..model import Simulation, interval

_UPPER_END = 0.975


@dataclass(frozen=True, kw_only=True)
class Replicated(Simulation):
    """`order` is the median over the samples."""

    mean_order: float
    replications: int
    survival_paths: int
    service_paths: int
    """These two are the effective paths."""

    @property
    def survival_interval(self) -> tuple[float, float]:
        return interval(self.survival, self.survival_paths)

    @property
    def service_interval(self) -> tuple[float, float]:
        return interval(self.service, self.service_paths)


def effective_paths(succeeded: Flags, sample_of: Ints) -> int:
    """`sample_of` numbers each path's sample, from 0."""
    from scipy.special import ndtri, stdtrit

    paths, share = len(succeeded), succeeded.mean()
    sizes = np.bincount(sample_of)
    samples = len(sizes)
    if samples == 1 or share in (0, 1):  # nothing shows how much samples differ, so assume the worst
        return samples
    misses = np.bincount(sample_of, succeeded) - share * sizes
    variance = samples / (samples - 1) * (misses**2).sum() / paths**2
    least_variance = share * (1 - share) / paths
    few_samples = (ndtri(_UPPER_END) / stdtrit(samples - 1, _UPPER_END)) ** 2
    effective = share * (1 - share) / max(variance, least_variance) * few_samples
    return max(samples, int(effective))
