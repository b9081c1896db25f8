"""A blend of forecasts, weighted by their record in this shop.

Each forecast of the root of a week's sales is written as a signal: how far it stands from the last
quarter's level, as a share of that level. Then

    root = level + level * sum(weight * signal)

The weights are those that would have forecast the shop's past weeks best (least squares over all its
products), drawn towards weights that suit most shops (a ridge). One set is learnt for the coming week and
one for weeks further off, and the first gives way to the second by half each week.
"""

import numpy as np

from ..model import Floats
from .averages import across_products, earlier_sum, faded_mean, faded_sum, in_earlier_years, window_mean
from .sifting import CHANCE_VARIANCE, SETTLING_WEEKS, Sifted

_USUAL_WEIGHTS = np.array(
    [  # for the coming week, and for weeks further off
        (0.15, 0.0),  # last week
        (0.35, 0.25),  # the last few weeks
        (0.2, 0.3),  # the last year
        (0.0, 0.0),  # the whole shop's last few weeks
        (-0.2, -0.15),  # what the season explains of the last few weeks
        (-0.1, -0.15),  # and of the last year
        (0.1, 0.1),  # the same week in earlier years
        (0.3, 0.3),  # the same, for the whole shop
        (0.35, 0.4),  # the season in earlier years
        (0.15, 0.2),  # the same, for the whole shop
        (0.1, 0.1),  # the same week of the month, for the whole shop: pay days
    ]
)
_RIDGE, _RECORD_MEMORY, _WILD = 40, 0.99, 2.5
_FAR_WEEKS, _NEAR_FADES = 6, 0.5
_FEW_WEEKS_MEMORY, _QUARTER_MEMORY, _YEAR_MEMORY = 0.6, 0.92, 0.98
_NOISE_MEMORY, _FIRST_NOISE, _FIRST_NOISE_WEEKS = 0.97, 0.03, 2
_HALF_YEAR = 26
_SAME_WEEK_OF_MONTH = (13, 26, 39)
_LEAST_LEVEL, _LOWEST_SEASON = 0.5, 0.5
_SEASONS = slice(2, 4)
"""Among the calendar signals: the product's season and the shop's."""


class Blend:
    """Column t of every array is what was known before week t."""

    def __init__(self, sifted: Sifted, columns: int) -> None:
        """`columns` counts the past weeks and those that will be asked for."""
        self._sifted = sifted
        self._level = sifted.quarter_level
        self._scale = self._level + _LEAST_LEVEL
        settled = faded_sum(sifted.counted, 1) >= SETTLING_WEEKS
        self.judged = sifted.counted & settled[:, :-1]
        """The weeks whose errors say how good the forecast is."""
        surprise = (sifted.root - self._level[:, :-1]) / self._scale[:, :-1]
        noise = faded_mean(surprise**2, self.judged, _NOISE_MEMORY, _FIRST_NOISE, _FIRST_NOISE_WEEKS)
        # Steady products say most about the shop, and those that hardly sell say least.
        self._say = settled / noise * self._level**2 / (1 + self._level**2)
        # What chance alone explains is no news, so a slow seller does not chase its last sale.
        news = 1 - CHANCE_VARIANCE / np.maximum(noise * self._scale**2, CHANCE_VARIANCE)
        self._calendar = self._calendar_signals(surprise, columns)
        # The level already holds the season of the weeks that made it.
        past = self._calendar[..., : sifted.root.shape[1]]
        self._in_level = faded_mean(past, sifted.counted, _QUARTER_MEMORY)
        season = past[_SEASONS].mean(axis=0)
        in_level = self._in_level[_SEASONS].mean(axis=0)
        self._against_year = np.maximum(1 + in_level, _LOWEST_SEASON)
        """The level as a share of the year's, which calendar signals are measured against."""
        memories = (_FEW_WEEKS_MEMORY, _YEAR_MEMORY)
        seasonal = np.stack([faded_mean(season, sifted.counted, memory) - in_level for memory in memories])
        self._recent = np.concatenate([self._recent_signals(news), seasonal / self._against_year])
        self._near = self._weights(0, _USUAL_WEIGHTS[:, 0])
        self._far = self._weights(_FAR_WEEKS, _USUAL_WEIGHTS[:, 1])

    def root(self, ahead: int, first: int = 0) -> Floats:
        """The forecast for week t + `ahead` that was made before week t, for each t from `first` on."""
        near = _NEAR_FADES**ahead
        weights = near * self._near[first:] + (1 - near) * self._far[first:]
        blended = np.einsum("spt,ts->pt", self._signals(ahead, first), weights)
        return np.asarray(np.maximum(self._level[:, first:] + self._scale[:, first:] * blended, 0))

    def _signals(self, ahead: int, first: int = 0) -> Floats:
        calendar = self._calendar[..., first + ahead : self._level.shape[1] + ahead]
        to_come = (calendar - self._in_level[..., first:]) / self._against_year[:, first:]
        return np.concatenate([self._recent[..., first:], to_come])

    def _recent_signals(self, news: Floats) -> Floats:
        root, counted, level = self._sifted.root, self._sifted.counted, self._level
        last_week = np.zeros(level.shape)
        last_week[:, 1:] = counted * (root - level[:, 1:])
        weight = faded_sum(counted, _FEW_WEEKS_MEMORY)
        few_weeks = (1 - _FEW_WEEKS_MEMORY) * (faded_sum(counted * root, _FEW_WEEKS_MEMORY) - weight * level)
        own = np.stack([news * last_week, news * few_weeks, self._sifted.year_level - level]) / self._scale
        shop = across_products(few_weeks / self._scale, self._say * weight)
        return np.stack(np.broadcast_arrays(*own, shop))

    def _calendar_signals(self, surprise: Floats, columns: int) -> Floats:
        root, counted = self._sifted.root, self._sifted.counted
        year = window_mean(root, counted, -_HALF_YEAR, _HALF_YEAR)
        season = window_mean(root, counted, -1, 1)
        say = self._say[:, 1:] * counted
        traded = say.sum(axis=0, keepdims=True) > 0
        signals = []
        for difference in (root - season, season - year):
            share = difference / (year + _LEAST_LEVEL)
            signals.append(in_earlier_years(share, counted, columns))
            signals.append(in_earlier_years(across_products(share, say), traded, columns))
        shared = across_products(surprise, say * self.judged)
        # A pay day stands out from the weeks before it. A change of level soon does not.
        shared = shared - traded * faded_mean(shared, traded, _FEW_WEEKS_MEMORY)[:, :-1]
        signals.append(earlier_sum(shared, _SAME_WEEK_OF_MONTH, columns) / len(_SAME_WEEK_OF_MONTH))
        return np.stack(np.broadcast_arrays(*signals))

    def _weights(self, ahead: int, usual: Floats) -> Floats:
        """(weeks + 1, signals), each from the forecasts whose outcome was known by then."""
        weights = np.tile(usual, (self._level.shape[1], 1))
        made = self._sifted.root.shape[1] - ahead
        if made <= 0:
            return weights
        signals = self._signals(ahead)[..., :made].transpose(2, 0, 1)
        outcome = (self._sifted.root[:, ahead:] - self._level[:, :made]) / self._scale[:, :made]
        say = self._say[:, :made] * self._sifted.counted[:, ahead:]
        say /= np.maximum(np.abs(outcome) * np.sqrt(say) / _WILD, 1)
        # Products move together, so n of them are worth about the root of n separate records.
        say /= np.sqrt(np.maximum(np.count_nonzero(say, axis=0), 1))
        weighted = signals * say.T[:, None, :]
        squares = _record(weighted @ signals.transpose(0, 2, 1)) + _RIDGE * np.eye(len(usual))
        matches = _record(weighted @ outcome.T[:, :, None]) + _RIDGE * usual[:, None]
        weights[ahead:] = np.linalg.solve(squares, matches)[..., 0]
        return weights


def _record(weekly: Floats) -> Floats:
    """The faded sum along the first axis."""
    return faded_sum(weekly.T, _RECORD_MEMORY).T
