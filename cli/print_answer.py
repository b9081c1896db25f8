"""A finished answer, for people or as JSON."""

from collections.abc import Sequence
from dataclasses import asdict

from cli.output import print_json, print_table
from core import Advice, Outcome
from core.basics import as_money
from core.model import SampledSolve
from core.report.answer import NO_SUPPLIER, Answer, OrderLine, order_total, terms_of_orders
from core.report.week import balance_to_expect


def print_answer(answer: Answer, as_json: bool, notes: Sequence[str] = ()) -> None:
    """`notes` are about the files that were read."""
    if as_json:
        print_json(answer_json(answer, notes))
        return
    said = _said(answer, notes)
    if answer.hopeless:
        print(said.pop(0), end="\n\n")
    print(answer.headline)
    if len(answer.problem.products) > 1:
        for supplier, lines in answer.by_supplier.items():
            _print_lines(supplier or NO_SUPPLIER, lines, answer.asked.currency)
        _print_lines("Held back for the sake of cash", answer.held_back, answer.asked.currency)
    print()
    for figure in (*answer.figures, *answer.more_figures):
        print(f"{figure.name + ':':<16}{figure.value:<11} {figure.meaning}")
    if answer.advice.situation == "guarded" and answer.advice.method == "auto":
        said.append("--max-sacrifice 1 gives the order that meets the target.")
    for line in said:
        print(f"\n{line}")
    print("\nHow this was worked out", answer.assumed, *answer.workings, sep="\n- ")


def outcome_json(outcome: Outcome) -> dict[str, object]:
    """An exact or in-sample figure has no interval, and its two ends are then the figure itself."""
    return {
        "order": outcome.order,
        "survival": outcome.survival,
        "service": outcome.service,
        "basis": outcome.basis,
        "survival_interval": outcome.survival_interval or (outcome.survival, outcome.survival),
        "service_interval": outcome.service_interval or (outcome.service, outcome.service),
        "profit": outcome.profit,
        "waste": outcome.waste,
        "share_served": outcome.share_served,
    }


def advice_json(advice: Advice) -> dict[str, object]:
    return outcome_json(advice) | {
        "spend": advice.spend,
        "paid_now": advice.paid_now,
        "method": advice.method,
        "trade": advice.trade,
        "source": advice.source,
        "target": advice.target,
        "target_measure": advice.measure,
        "target_met": advice.target_met,
        "situation": advice.situation,
        "survival_bound": advice.survival_bound,
        "best_service": advice.best_service,
        "lot": advice.lot,
        "baseline": outcome_json(advice.baseline),
        "at_target": advice.at_target and outcome_json(advice.at_target),
        "at_auto": advice.at_auto and outcome_json(advice.at_auto),
        "saa": advice.saa and _solve_json(advice.saa),
        "scenario": advice.scenario and _solve_json(advice.scenario),
        "seconds": advice.seconds,
    }


def _solve_json(solved: SampledSolve) -> dict[str, object]:
    """Without its time, so that `seconds` is the one key that differs between runs."""
    return {key: value for key, value in asdict(solved).items() if key != "seconds"}


def _said(answer: Answer, notes: Sequence[str]) -> list[str]:
    shop = answer.asked.shop
    terms = terms_of_orders(shop, answer.by_supplier) if shop else []
    said = [*(notice.text for notice in answer.notices), *terms, answer.why_lean, *notes]
    return list(filter(None, said))


def answer_json(answer: Answer, notes: Sequence[str] = ()) -> dict[str, object]:
    advice, shop = answer.advice, answer.asked.shop
    keys = advice_json(advice)
    keys["slump"] = answer.slump and {"shortfall": answer.shortfall, **outcome_json(answer.slump)}
    keys["balance"] = _balance_json(answer)
    if shop:
        names = [product.name for product in shop.products]
        keys["orders"] = dict(zip(names, advice.orders, strict=True))
        keys["held_back"] = {line.product.name: line.units for line in answer.held_back}
        keys["too_late"] = {
            name: chance for name, chance in zip(names, advice.too_late, strict=False) if chance
        }
    return keys | {"notes": _said(answer, notes)}


def _balance_json(answer: Answer) -> list[dict[str, float]] | None:
    weeks = balance_to_expect(answer)
    if weeks is None:
        return None
    return [
        {"week": week, "median": balance.median, "low": balance.low, "high": balance.high}
        for week, balance in enumerate(weeks, start=1)
    ]


def _print_lines(title: str, lines: Sequence[OrderLine], currency: str) -> None:
    if not lines:
        return
    print()
    print_table(
        [title, "", as_money(order_total(lines), currency, fine=True)],
        ([line.product.name, line.quantity, as_money(line.total, currency, fine=True)] for line in lines),
    )
