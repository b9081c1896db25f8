"""A recommendation, for people or as JSON."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from cli.output import print_json, print_table
from cli.problem import Asked
from core import Advice, Outcome
from core.advice import words
from core.advice.reasons import in_a_slump
from core.shop import purchase
from core.shop.bills import bill_notices
from core.shop.document import Figures
from core.shop.expected import USUAL_SLUMP, slump_of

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


def report(
    asked: Asked, advice: Advice, shortfall: float | None, as_json: bool, notes: Sequence[str] = ()
) -> None:
    problem, shop = asked.problem, asked.shop
    shortfall = shortfall if shortfall is not None else slump_of(shop) if shop else USUAL_SLUMP
    slumped = in_a_slump(problem, advice.rule, shortfall) if advice.rule else None
    notices = words.notices(problem, advice, asked.currency)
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
            words.headline(
                advice, problem.products[0].pack, shop.products[0].unit if shop else "units", asked.currency
            )
        )
    weeks = words.counted(problem.weeks, "weeks")
    print(f"\nSurvival: {words.stated(advice, 'survival')}. The chance that your cash lasts all {weeks}.")
    print(f"Service:  {words.stated(advice, 'service')}. {words.service_means(problem)}.")
    if slumped:
        print(f"Slump:    {words.percent(slumped.survival)}. {words.slump(slumped, shortfall)}")
    if advice.situation == "guarded" and advice.method == "auto":
        said.append("--max-sacrifice 1 gives the order that meets the target.")
    print("", words.against_baseline(advice), *(f"\n{line}" for line in said), sep="\n")
    print("\nHow this was worked out", *words.workings(problem, advice), sep="\n- ")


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
        "held_back": {line.product.name: line.units for line in purchase.held_back_lines(shop, advice)},
        "too_late": {name: chance for name, chance in zip(names, advice.too_late, strict=False) if chance},
    }


def _print_order(shop: Figures, advice: Advice) -> None:
    print(purchase.headline(shop, advice))
    groups = {
        name or purchase.NO_SUPPLIER: lines
        for name, lines in purchase.by_supplier(shop, advice.orders).items()
    }
    for title, lines in [
        *groups.items(),
        ("Held back for the sake of cash", purchase.held_back_lines(shop, advice)),
    ]:
        if lines:
            print()
            print_table(
                [title, "", words.money(purchase.total(lines), shop.currency, fine=True)],
                (
                    [line.product.name, line.quantity, words.money(line.total, shop.currency, fine=True)]
                    for line in lines
                ),
            )
