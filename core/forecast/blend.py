"""A blend of forecasts, weighted by their record in this shop.

Each forecast of the root of a week's sales is written as a signal: how far it stands from the last
quarter's level, as a share of that level. Then

    root = level + level * sum(weight * signal)

The weights are those that would have forecast the shop's past weeks best (least squares over all its
products), drawn towards weights that suit most shops (a ridge). A set is learnt for each of three
horizons.

A new signal goes last in `_recent_signals` or `_calendar_signals`, with a row of `_USUAL_WEIGHTS` and an entry of
`_RIDGE` in the same place. The constants that name a signal's place must follow.
"""

from functools import cache

import numpy as np

from ..basics import Floats, Ints
from .averages import (
    DOUBTED_YEARS,
    YEARS_AGO,
    across_products,
    earlier_sum,
    faded_mean,
    faded_sum,
    in_earlier_years,
    window_mean,
)
from .ordinary_trade import CHANCE_VARIANCE, SETTLING_WEEKS, Sifted

_HORIZONS = (0, 3, 9)
"""In weeks ahead. Each has weights of its own, and the weeks between take something of both neighbours'."""
_USUAL_WEIGHTS = np.array(
    [
        (0.22, 0.0, 0.0),  # last week
        (0.38, 0.45, 0.4),  # the last few weeks
        (0.15, 0.25, 0.45),  # the last year
        (0.1, 0.15, 0.25),  # the whole shop's last few weeks
        (-0.05, -0.15, -0.2),  # and its last year
        (0.05, 0.05, 0.05),  # the same week in earlier years
        (0.25, 0.2, 0.2),  # the same, for its category and shop
        (0.35, 0.4, 0.4),  # the season in earlier years
        (0.3, 0.35, 0.35),  # the same, for its category and shop
        (0.1, 0.1, 0.05),  # the same week of the month, for the whole shop: pay days
    ]
)
_RIDGE = np.array([40, 60, 80, 80, 80, 40, 40, 10, 10, 80])
"""How firmly each usual weight is held. Shops differ most in their seasons, so there the record soon decides."""
_RECORD_MEMORY, _WILD = 0.99, 2.5
_SHOPS_SAY = 2
"""In products: how much the whole shop's shape counts in each category's."""
_SEASON_REACH = 2
_FEW_WEEKS_MEMORY = 0.65
_NOISE_MEMORY, _FIRST_NOISE, _FIRST_NOISE_WEEKS = 0.97, 0.03, 2
_HALF_YEAR = 26
_SAME_WEEK_OF_MONTH = (13, 26, 39)
_LEAST_LEVEL, _LOWEST_SEASON = 0.5, 0.5
_TINY = 1e-12
_FEW_WEEKS, _YEAR = 1, 2
"""Their places among the weights."""
_NEARLY_A_YEAR = 48
"""With fewer weeks than this, a season cannot be told from the year's level."""
_OF_EARLIER_YEARS, _SEASONS = slice(0, 4), slice(2, 4)
"""Among the calendar signals: all but pay days, and the two of the season."""


class Blend:
    """Column t of every array is what was known before week t."""

    def __init__(self, sifted: Sifted, categories: Ints, columns: int) -> None:
        """`columns` counts the past weeks and those that will be asked for."""
        self._sifted = sifted
        self._categories = np.unique(categories, return_inverse=True)[1]
        self._level = sifted.quarter_level
        self._scale = self._level + _LEAST_LEVEL
        settled = faded_sum(sifted.counted, 1) >= SETTLING_WEEKS
        self.judged = sifted.counted & settled[:, :-1] & ~sifted.is_share
        """The weeks whose errors say how good the forecast is."""
        surprise = (sifted.root - self._level[:, :-1]) / self._scale[:, :-1]
        noise = faded_mean(surprise**2, self.judged, _NOISE_MEMORY, _FIRST_NOISE, _FIRST_NOISE_WEEKS)
        # Steady products say most about the shop, and those that hardly sell say least.
        self._say = settled / noise * self._level**2 / (1 + self._level**2)
        # What chance alone explains is no news, so a slow seller does not chase its last sale.
        news = 1 - CHANCE_VARIANCE / np.maximum(noise * self._scale**2, CHANCE_VARIANCE)
        self._recent = self._recent_signals(news)
        self._calendar = self._calendar_signals(surprise, columns)
        self._in_levels = self._calendar_in_levels()
        self._against_year = np.maximum(1 + self._in_levels[1, _SEASONS].mean(axis=0), _LOWEST_SEASON)
        self._by_horizon = np.stack(list(map(self._weights, _HORIZONS, _USUAL_WEIGHTS.T)))

    def root(self, ahead: int, first: int = 0) -> Floats:
        """The forecast for week t + `ahead` that was made before week t, for each t from `first` on."""
        weights = _at(ahead, self._by_horizon[:, first:])
        recent, calendar = np.hsplit(weights, [len(self._recent)])
        blended = np.einsum("spt,ts->pt", self._recent[..., first:], recent)
        blended += np.einsum("spt,ts->pt", self._to_come(ahead, first), calendar)
        return np.asarray(np.maximum(self._level[:, first:] + self._scale[:, first:] * blended, 0))

    def root_without_seasons(self, ahead: int) -> Floats:
        """(products, 1): the forecast from today, without what the calendar adds."""
        weights = _at(ahead, self._by_horizon[:, -1])[: len(self._recent)]
        blended = np.tensordot(weights, self._recent[..., -1:], axes=1)
        return np.asarray(np.maximum(self._level[:, -1:] + self._scale[:, -1:] * blended, 0))

    def _to_come(self, ahead: int, first: int = 0) -> Floats:
        """The calendar's signals, beyond what the levels hold of them."""
        # The levels already hold the season of the weeks that made them, each by as much as it is usually believed.
        usual = _at(ahead, _USUAL_WEIGHTS.T)
        parts = np.array([usual[_FEW_WEEKS], 1 - usual[_FEW_WEEKS] - usual[_YEAR], usual[_YEAR]])
        to_come = np.tensordot(-parts, self._in_levels[..., first:], axes=1)
        to_come += self._calendar[..., first + ahead : self._level.shape[1] + ahead]
        to_come /= self._against_year[:, first:]
        to_come[_OF_EARLIER_YEARS, :, : max(_NEARLY_A_YEAR - first, 0)] = 0
        return to_come

    def _calendar_in_levels(self) -> Floats:
        """(memories, signals, products, weeks + 1). The first year has no earlier one, and is its own season."""
        root, counted = self._sifted.root, self._sifted.counted
        past = self._calendar[..., : root.shape[1]].copy()
        first_year = np.s_[:, : YEARS_AGO[0]]
        year = self._first_year()
        share = counted[first_year] * (root[first_year] - year) / (year + _LEAST_LEVEL) / (1 + DOUBTED_YEARS)
        of_its_kind = self._by_category(share, self._say[:, 1:][first_year] * counted[first_year])
        past[_SEASONS, :, : YEARS_AGO[0]] = share, of_its_kind[self._categories]
        levels = np.stack([faded_mean(past, counted, _FEW_WEEKS_MEMORY), *self._sifted.as_levels(past)])
        levels[:, _SEASONS, :, :_NEARLY_A_YEAR] = 0
        return levels

    def _first_year(self) -> Floats:
        """(products, 1): the mean root in it."""
        root, counted = (figures[:, :_NEARLY_A_YEAR] for figures in (self._sifted.root, self._sifted.counted))
        return np.asarray((root * counted).sum(axis=1) / np.maximum(counted.sum(axis=1), 1))[:, None]

    def _recent_signals(self, news: Floats) -> Floats:
        root, counted, level = self._sifted.root, self._sifted.counted, self._level
        last_week = np.zeros(level.shape)
        last_week[:, 1:] = counted * (root - level[:, 1:])
        weight = faded_sum(counted, _FEW_WEEKS_MEMORY)
        few_weeks = (1 - _FEW_WEEKS_MEMORY) * (faded_sum(counted * root, _FEW_WEEKS_MEMORY) - weight * level)
        own = np.stack([news * last_week, news * few_weeks, self._sifted.year_level - level]) / self._scale
        shop = [across_products(signal, self._say * weight) for signal in (few_weeks / self._scale, own[-1])]
        return np.stack(np.broadcast_arrays(*own, *shop))

    def _calendar_signals(self, surprise: Floats, columns: int) -> Floats:
        root, counted = self._sifted.root, self._sifted.counted
        year = window_mean(root, counted, -_HALF_YEAR, _HALF_YEAR)
        year[:, :_HALF_YEAR] = self._first_year()
        season = window_mean(root, counted, -_SEASON_REACH, _SEASON_REACH)
        say = self._say[:, 1:] * counted
        traded = say.sum(axis=0, keepdims=True) > 0
        signals = []
        for difference in (root - season, season - year):
            share = difference / (year + _LEAST_LEVEL)
            signals.append(in_earlier_years(share, counted, columns))
            signals.append(in_earlier_years(self._by_category(share, say), traded, columns)[self._categories])
        shared = across_products(surprise, say * self.judged)
        # A pay day stands out from the weeks before it. A change of level soon does not.
        shared = shared - traded * faded_mean(shared, traded, _FEW_WEEKS_MEMORY)[:, :-1]
        signals.append(earlier_sum(shared, _SAME_WEEK_OF_MONTH, columns) / len(_SAME_WEEK_OF_MONTH))
        return np.stack(np.broadcast_arrays(*signals))

    def _by_category(self, shares: Floats, say: Floats) -> Floats:
        """(categories, weeks): what each one's products have in common, drawn towards what the whole shop has."""
        members = np.arange(self._categories.max() + 1)[:, None] == self._categories
        shops_say = _SHOPS_SAY * say.sum(axis=0) / np.maximum(np.count_nonzero(say, axis=0), 1) + _TINY
        total = members @ (say * shares) + shops_say * across_products(shares, say)
        return np.asarray(total / (members @ say + shops_say))

    def _weights(self, ahead: int, usual: Floats) -> Floats:
        """(weeks + 1, signals), each from the forecasts whose outcome was known by then."""
        weights = np.tile(usual, (self._level.shape[1], 1))
        made = self._sifted.root.shape[1] - ahead
        if made <= 0:
            return weights
        signals = np.concatenate([self._recent, self._to_come(ahead)])[..., :made].transpose(2, 0, 1)
        outcome = (self._sifted.root[:, ahead:] - self._level[:, :made]) / self._scale[:, :made]
        # One share foretells the next perfectly, which would teach the blend to follow last week alone.
        say = self._say[:, :made] * (self._sifted.counted & ~self._sifted.is_share)[:, ahead:]
        say /= np.maximum(np.abs(outcome) * np.sqrt(say) / _WILD, 1)
        # Products move together, so n of them are worth about the root of n separate records.
        say /= np.sqrt(np.maximum(np.count_nonzero(say, axis=0), 1))
        weighted = signals * say.T[:, None, :]
        squares = _record(weighted @ signals.transpose(0, 2, 1)) + np.diag(_RIDGE)
        matches = _record(weighted @ outcome.T[:, :, None]) + (_RIDGE * usual)[:, None]
        weights[ahead:] = np.linalg.solve(squares, matches)[..., 0]
        return weights


def _at(ahead: int, by_horizon: Floats) -> Floats:
    """Figures for each of the horizons, along the first axis, read between them."""
    return np.asarray(by_horizon.T @ _horizons_shares(ahead)).T


@cache
def _horizons_shares(ahead: int) -> Floats:
    return np.array([np.interp(np.sqrt(ahead), np.sqrt(_HORIZONS), own) for own in np.eye(len(_HORIZONS))])


def _record(weekly: Floats) -> Floats:
    """The faded sum along the first axis."""
    return faded_sum(weekly.T, _RECORD_MEMORY).T
