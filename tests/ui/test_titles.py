"""Each chart's whole title, against data made by hand."""

import json
from dataclasses import replace
from datetime import date
from types import SimpleNamespace

import pytest

from core import Outcome, recommend
from core.advice import MEASURES, Compared, Comparison, Measured, Settings, Tornado, Trial
from core.model import as_assortment
from core.report.analysis import caveats_of, comparison_table
from core.report.answer import BASELINE_MEANS
from tests.cases import PAPER, item, shop
from ui.charts import analysis, sales
from ui.charts import other_orders as other_orders_chart

ADVICE = recommend(PAPER)


def advice(paths=0, **figures):
    return replace(ADVICE, basis="simulated" if paths else "exact", paths=paths, profit_noise=10, **figures)


def swept(measure, figures, paths=0):
    trials = [
        Trial("cash", 100 * place, None if figure is None else advice(paths, **{measure: figure}))
        for place, figure in enumerate(figures, start=1)
    ]
    return analysis.swept(trials, "£")[measure]


@pytest.mark.parametrize(
    ("measure", "figures", "paths", "title"),
    [
        (
            "order",
            [36, 60, 36],
            0,
            "The order goes up and down: it is lowest at £100 (36) and highest at £200 (60)",
        ),
        ("order", [36, 36, 36], 0, "The order stays at 36 from £100 to £300"),
        ("order", [None, 48, 48, 24], 0, "The order falls from 48 at £200 to 24 at £400"),
        (
            "order",
            [12, 36, 24, 48],
            0,
            "The order rises from 12 at £100 to 48 at £400, with a dip on the way",
        ),
        ("order", [None, 48], 0, "The order is 48 at £200"),
        ("survival", [0.8, 0.81, 0.82], 0, "Survival rises from 80.0% at £100 to 82.0% at £300"),
        ("survival", [0.9999, 1], 0, "Survival stays at over 99.9% from £100 to £200"),
        (  # on 400 paths, 80% is known to within 4 points
            "survival",
            [0.8, 0.81, 0.82],
            400,
            "Survival shows no clear change from £100 to £300: it stays between 80.0% and 82.0%",
        ),
        ("survival", [0.7, 0.9, 0.89], 400, "Survival rises from 70.0% at £100 to 89.0% at £300"),
        (
            "service",
            [0.9, 0.5, 0.95],
            400,
            "Service goes up and down: it is lowest at £200 (50.0%) and highest at £300 (95.0%)",
        ),
        ("profit", [-50, 200], 0, "Profit rises from −£50 at £100 to £200 at £200"),
        (
            "profit",
            [100, 105],
            0,
            "Profit shows no clear change from £100 to £200: it stays between £100 and £105",
        ),
        ("profit", [105, 98, 112, 105], 0, "Profit is lowest at £200 (£98) and highest at £300 (£112)"),
    ],
)
def test_a_sweep(measure, figures, paths, title):
    assert swept(measure, figures, paths).title == title


def tornado(measure, now, paths=0, **ends):
    pairs = tuple(
        tuple(Trial(lever, 1, None if end is None else advice(paths, **{measure: end})) for end in pair)
        for lever, pair in ends.items()
    )
    return analysis.tornado(Tornado(advice(paths, **{measure: now}), pairs), measure, "£")


def test_a_tornado():
    assert tornado("survival", 0.8, cash=(0.78, 0.82), price=(None, 0.9)).title == (
        "What matters most for survival is selling price: its bars span 10.0 points"
    )
    assert tornado("survival", 0.8, 400, cash=(0.79, 0.81), price=(0.8, 0.82)).title == (
        "No input clearly moves survival when it changes by 10%"
    )
    assert tornado("profit", 500, cash=(500, 500), cost=(598, 403), price=(400, 600)).title == (
        "What matters most for profit is selling price and cost to you, about equally: their bars span up to £200"
    )


def compared(*others):
    def scenario(name, problem, change):
        figures = dict.fromkeys(MEASURES, Measured(0.8, 0.79, 0.81))
        differences = dict.fromkeys(MEASURES, Measured.around(*change)) if change else {}
        planned = replace(ADVICE, trade=getattr(problem, "trade", "steady"))
        return Compared(name, problem, Settings(), planned, figures, differences, Measured(0.85, 0.84, 0.86))

    return Comparison(
        (scenario("Now", PAPER, None), *(scenario(*other) for other in others)), 1000, exact=False
    )


@pytest.mark.parametrize(
    ("others", "title"),
    [
        ([("Loan", PAPER, (0.05, 0.01))], "With Loan, survival is 5.0 points higher than with Now"),
        ([("Loan", PAPER, (0.05, 0.06))], "Loan does not clearly differ from Now in survival"),
        (
            [("Wild", PAPER, (0.05, 0.06)), ("Rent", PAPER, (-0.02, 0.01))],
            "With Rent, survival is 2.0 points lower than with Now",
        ),
        (
            [("A", PAPER, (0, 0)), ("B", PAPER, (0.01, 0.02))],
            "No scenario clearly differs from Now in survival",
        ),
        (
            [("Lean", PAPER.replace(service=0.5), (0.05, 0.01))],
            "With Lean, survival is 5.0 points higher than with Now, but they have different service targets "
            ""
            "(50% never sold out against 90% never sold out)",
        ),
        (
            [
                (
                    "Real",
                    as_assortment(PAPER.replace(demand=[10], overhead=80)).replace(trade="real"),
                    (-0.05, 0.01),
                )
            ],
            "With Real, survival is 5.0 points lower than with Now, but they have different weeks (1 against 3) and "
            "kinds of trade (real against steady)",
        ),
    ],
)
def test_scenarios(others, title):
    assert analysis.scenarios(compared(*others), "survival", "£").title == title


def test_the_table_calls_a_difference_within_the_noise_none():
    table = dict(comparison_table(compared(("A", PAPER, (0.05, 0.06)), ("B", PAPER, (-0.02, 0.01))), "£"))
    assert table["Survival, difference"] == ["", "none clear (+5.00 ± 6.00)", "−2.00 ± 1.00 points"]
    assert table["Archibald's baseline"][0] == "85.0% (84.0% to 86.0%)"


def test_luck_that_could_not_be_shared_is_named():
    assert caveats_of(compared(("Loan", PAPER.replace(cash=1), (0, 0)))) == []
    wider = shop(item("Product", [1, 1]), item("Jam", [1, 1]), trade="steady")
    assert caveats_of(compared(("Wider", wider, (0, 0)))) == [
        "Wider plans 2 weeks against 3, so its figures cover another span. Only the first 2 share their luck.",
        "Wider has another range of products. The 1 not in both share only the shop-wide shocks.",
    ]


def test_every_chart_of_survival_draws_and_explains_the_baseline():
    for drawn in (
        swept("survival", [0.8, 0.9]),
        tornado("survival", 0.8, cash=(0.7, 0.9)),
        analysis.scenarios(compared(("A", PAPER, (0, 0))), "survival", "£"),
    ):
        spec = json.dumps(drawn.chart.to_dict())
        assert "Archibald's baseline" in spec
        assert str(drawn.rows[0]["baseline_survival"]) in spec
        assert BASELINE_MEANS in drawn.note


@pytest.mark.parametrize(
    ("survivals", "title"),
    [
        ([0.5, 0.9, 0.895, 0.7], "Orders from 10 to 20 are about equally safe for your cash"),
        ([0.9, 0.6, 0.895], "Of these orders, 0 is the safest for your cash"),
    ],
)
def test_other_orders(survivals, title):
    outcomes = [
        Outcome(order=10 * place, survival=survival, service=0.5, basis="exact")
        for place, survival in enumerate(survivals)
    ]
    assert other_orders_chart.other_orders(outcomes, 10, "bags", "steady").title == title


def test_a_replay_that_ends_level_names_no_winner():
    def title(**ends):
        runs = [SimpleNamespace(way=way, days=[date(2027, 1, 4)], cash=[cash]) for way, cash in ends.items()]
        return sales.replay(runs, 0, "£").title

    assert title(A=10, B=20) == "B ends with the most cash, £20"
    assert title(A=20, B=20, C=5) == "2 ways end level, with £20: A; B"
