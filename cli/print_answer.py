"""A recommendation, for people or as JSON."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from cli.output import print_json, print_table
from cli.problem_flags import Asked
from core import Advice, Outcome, report
from core.advice import in_a_slump
from core.model import as_money, counted, percent
from core.report import (
    NO_SUPPLIER,
    bill_notices,
    by_supplier,
    headline,
    held_back_lines,
    one_product_headline,
    order_total,
)
from core.shop import USUAL_SLUMP, Figures, slump_of

_ADVICE_KEYS = (
    "spend",
    "paid_now",
    "method",
    "target",
    "target_met",
    "situation",
    "survival_bound",
    "best_service",
    "lot",
)


def print_answer(
    asked: Asked, advice: Advice, shortfall: float | None, as_json: bool, notes: Sequence[str] = ()
) -> None:
    problem, shop = asked.problem, asked.shop
    shortfall = shortfall if shortfall is not None else slump_of(shop) if shop else USUAL_SLUMP
    slumped = in_a_slump(problem, advice.rule, shortfall) if advice.rule else None
    notices = report.notices(problem, advice, asked.currency)
    notices += bill_notices(problem, advice, asked.bills, asked.start, asked.currency)
    said = [*(notice.text for notice in notices), *notes]
    if as_json:
        slump = slumped and {"shortfall": shortfall, **outcome_json(slumped)}
        print_json(
            _advice_json(advice)
            | (_by_product(shop, advice) if shop else {})
            | {"slump": slump, "notes": said}
        )
        return
    if shop and len(shop.products) > 1:
        _print_order(shop, advice)
    else:
        print(
            one_product_headline(
                advice, problem.products[0].pack, shop.products[0].unit if shop else "units", asked.currency
            )
        )
    weeks = counted(problem.weeks, "weeks")
    print(f"\nSurvival: {report.stated(advice, 'survival')}. The chance that your cash lasts all {weeks}.")
    print(f"Service:  {report.stated(advice, 'service')}. {report.service_means(problem)}.")
    if slumped:
        print(f"Slump:    {percent(slumped.survival)}. {report.slump(slumped, shortfall)}")
    if advice.situation == "guarded" and advice.method == "auto":
        said.append("--max-sacrifice 1 gives the order that meets the target.")
    print("", report.against_baseline(advice), *(f"\n{line}" for line in said), sep="\n")
    print("\nHow this was worked out", *report.workings(problem, advice), sep="\n- ")


def outcome_json(outcome: Outcome) -> dict[str, Any]:
    """An exact or in-sample figure has no interval, and its two ends are then the figure itself."""
    return {
        **{key: getattr(outcome, key) for key in ("order", "survival", "service", "basis")},
        "survival_interval": outcome.survival_interval or (outcome.survival,) * 2,
        "service_interval": outcome.service_interval or (outcome.service,) * 2,
    }


def _advice_json(advice: Advice) -> dict[str, Any]:
    return {
        **outcome_json(advice),
        **{key: getattr(advice, key) for key in _ADVICE_KEYS},
        "baseline": outcome_json(advice.baseline),
        "at_target": advice.at_target and outcome_json(advice.at_target),
        "saa": advice.saa and asdict(advice.saa),
        "scenario": advice.scenario and asdict(advice.scenario),
        "seconds": advice.seconds,
    }


def _by_product(shop: Figures, advice: Advice) -> dict[str, Any]:
    names = [product.name for product in shop.products]
    return {
        "orders": dict(zip(names, advice.orders, strict=True)),
        "held_back": {line.product.name: line.units for line in held_back_lines(shop, advice)},
        "too_late": {name: chance for name, chance in zip(names, advice.too_late, strict=False) if chance},
    }


def _print_order(shop: Figures, advice: Advice) -> None:
    print(headline(shop, advice))
    groups = {name or NO_SUPPLIER: lines for name, lines in by_supplier(shop, advice.orders).items()}
    for title, lines in [
        *groups.items(),
        ("Held back for the sake of cash", held_back_lines(shop, advice)),
    ]:
        if lines:
            print()
            print_table(
                [title, "", as_money(order_total(lines), shop.currency, fine=True)],
                (
                    [line.product.name, line.quantity, as_money(line.total, shop.currency, fine=True)]
                    for line in lines
                ),
            )
