"""One finished answer: the order, its figures and its sentences. Both front ends only lay it out."""

from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from numpy.typing import ArrayLike

from ...advice import Advice, Settings, advise, advise_on, as_asked, as_solved, in_a_slump
from ...basics import as_percent, counted, percent, roughly
from ...model import Outcome, Progress, Question, Trade, silent
from ...planning import USUAL_SLUMP, Asked, slump_of
from ..wording import odds
from .lean_order import holding_back
from .notices import Notice, notices
from .order_line import OrderLine
from .purchase_order import by_supplier, headline, held_back_lines, one_product_headline
from .sentences import service_means
from .workings import ASSUMED, workings


class KeyFigure(NamedTuple):
    name: str
    value: str
    meaning: str


@dataclass(frozen=True)
class Answer:
    asked: Asked
    settings: Settings
    problem: Question
    """With the bills in it, and as it was solved."""
    advice: Advice
    headline: str
    figures: list[KeyFigure]
    """What an owner looks at first: whether the cash lasts, the profit, and the share served."""
    more_figures: list[KeyFigure]
    notices: list[Notice]
    """The gravest first."""
    shortfall: float
    slump: Outcome | None
    """The advice, if sales stay `shortfall` under the forecast."""
    by_supplier: dict[str, list[OrderLine]]
    held_back: list[OrderLine]
    why_lean: str
    """Why goods are held back, and which. Empty if they come to too little to act on."""
    assumed: str
    workings: list[str]

    @property
    def hopeless(self) -> bool:
        """Whether the first notice should come even before the order."""
        return self.advice.likely_to_fail

    @property
    def warning(self) -> Notice | None:
        """The one notice that is too urgent to fold away."""
        return next((notice for notice in self.notices if notice.level != "info"), None)


def answer_to(
    asked: Asked,
    settings: Settings,
    *,
    shortfall: float | None = None,
    paths: ArrayLike | None = None,
    today: date | None = None,
    progress: Progress = silent,
) -> Answer:
    """`shortfall` replaces the shop's own slump, and `paths` the sample of the paper's models.

    With `today`, the answer warns of figures that are out of date.
    """
    shop = asked.shop
    problem = as_solved(asked.problem, settings.method)
    if paths is None:
        advice = advise(problem, settings, progress=progress)
    else:
        advice = advise_on(problem, settings, paths, progress)
    advice = as_asked(asked.problem, advice)
    if shortfall is None:
        shortfall = slump_of(shop) if shop else USUAL_SLUMP
    slump = in_a_slump(problem, advice.rule, shortfall) if advice.rule else None
    first = problem.products[0]
    return Answer(
        asked=asked,
        settings=settings,
        problem=problem,
        advice=advice,
        headline=headline(shop, advice.orders) if shop else one_product_headline(advice, first.pack),
        figures=key_figures(problem, advice, advice.trade, asked.currency),
        more_figures=_more_figures(problem, advice, asked.currency) + _slump_figure(advice, slump, shortfall),
        notices=notices(asked, problem, settings, advice, today),
        shortfall=shortfall,
        slump=slump,
        by_supplier=by_supplier(shop, advice.orders) if shop else {},
        held_back=held_back_lines(shop, advice) if shop else [],
        why_lean=holding_back(asked, problem, advice),
        assumed=ASSUMED[advice.trade],
        workings=workings(problem, advice, slump),
    )


def key_figures(problem: Question, outcome: Outcome, trade: Trade, currency: str) -> list[KeyFigure]:
    weeks = counted(problem.weeks, "weeks")
    figures = [KeyFigure("Cash lasts", odds(outcome.survival, trade), f"The chance, over {weeks}.")]
    if outcome.profit is not None and outcome.share_served is not None:
        figures += [
            KeyFigure("Profit", roughly(outcome.profit, currency), f"In {weeks}, after all costs."),
            KeyFigure("Served", percent(outcome.share_served, 0), "Of what customers want."),
        ]
    return figures


def why_both_are_true(problem: Question, outcome: Outcome, trade: Trade) -> str:
    """For wherever the share served stands near the chance of never selling out. Empty without the first."""
    if outcome.share_served is None:
        return ""
    return (
        f"You can serve {percent(outcome.share_served, 0)} of what customers want while the chance of never selling "
        f"out is {odds(outcome.service, trade)}: one missed sale in {counted(problem.weeks, 'weeks')} counts as "
        "selling out, and hardly moves the share served."
    )


def _more_figures(problem: Question, advice: Advice, currency: str) -> list[KeyFigure]:
    figures = [KeyFigure("Never sold out", odds(advice.service, advice.trade), f"{service_means(problem)}.")]
    if advice.waste is not None:
        figures.append(KeyFigure("Waste", roughly(advice.waste, currency), "What spoils unsold, at cost."))
    if advice.planned and advice.survival_bound is not None:
        meaning = "The chance that the cash lasts if you knew every sale in advance. No ordering does better."
        figures.append(KeyFigure("At best", odds(advice.survival_bound, advice.trade), meaning))
    return figures


def _slump_figure(advice: Advice, slump: Outcome | None, shortfall: float) -> list[KeyFigure]:
    if slump is None or not shortfall:
        return []
    meaning = f"The chance that the cash lasts if sales stay {as_percent(shortfall)} under the forecast."
    return [KeyFigure("In a slump", odds(slump.survival, advice.trade), meaning)]
