from dataclasses import replace
from datetime import date

import pytest

from core.editing import grocer
from core.paper import BASELINE, THREE_PERIODS, Claim, Estimate, Finding, Gain, ShopMethods, Spread
from core.paper.bounds import upper_bound
from core.paper.one_sample import Replication
from core.report.analysis import saa_against_rule
from tests.ui.reading import box, button, words
from ui.charts import methods


def choose(app, label, option):
    next(found for found in app.selectbox if found.label.startswith(label)).set_value(option).run()


def test_a_whole_shop_gets_its_own_methods_in_both_kinds_of_trade(visit):
    app = visit("methods", grocer(date.today()).replace(weeks=4))
    for trade in ("real", "steady"):
        app.radio[0].set_value(trade).run()
        assert f"assumes {trade} trade" in words(app)
        names = [BASELINE, "Quantile rule", "One setting for all"]
        assert list(app.dataframe[0].value["Method"])[:3] == names
    solves = app.dataframe[1].value
    assert (list(solves["Solver"]), list(solves["Ended"])) == (["CP-SAT", "SCIP"], ["optimal"] * 2)
    assert all(
        int(size.replace(",", "")) > 20 for size in solves["Variables"]
    )  # more than one for each product


def test_the_analyst_sets_one_products_cash_and_overhead(visit):
    app = visit("methods", grocer(date.today()).replace(weeks=2, service=0.5))
    choose(app, "Problem", "One product of your shop")
    assert f"{grocer(date.today()).products[0].name} in steady trade" in words(app)
    assert "not your shop" not in words(app)
    box(app, "Fresh paths").set_value("10").run()
    claims = []
    for cash, overhead in (("1000", "0"), ("0", "0,50")):
        box(app, "Cash").set_value(cash).run()
        box(app, "Overhead").set_value(overhead).run()
        button(app, "Run the methods").click().run()
        claims.append(app.dataframe[1].value["Survival claimed"][0])
    assert claims == ["over 99.99%, exact", "under 0.01%, exact"]


def test_the_solver_box_says_what_it_is_used_for(visit):
    app = visit("methods")
    choose(app, "Problem", "3 periods")
    assert "Solver, for the scenario model" in [found.label for found in app.selectbox]
    choose(app, "Form of the SAA", "published")
    assert "Solver, for the SAA and the scenario model" in [found.label for found in app.selectbox]


def found(method, survival, service=0.9, claim=None):
    def estimate(chance):
        return Estimate(chance, chance - 0.02, chance + 0.02)

    return Finding(method=method, survival=estimate(survival), service=estimate(service), claim=claim)


SAFEST = found(BASELINE, 0.9, 0.1)


@pytest.mark.parametrize(
    ("other", "title"),
    [
        (found("SAA", 0.88), "In survival, every method's interval overlaps that of Archibald's baseline"),
        (found("SAA", 0.8), "SAA survives 10.0 points below Archibald's baseline"),
        (found("SAA", 0.95), "SAA survives 5.0 points above Archibald's baseline"),
        (
            found("SAA", 0.88, claim=Claim(0.97, "in-sample", 5000)),
            "SAA claims 9.0 points more survival than it gives on fresh paths",
        ),
        (
            found("SAA", 0.88, claim=Claim(0.97, "in-sample", 30)),  # so few paths could claim that by luck
            "In survival, every method's interval overlaps that of Archibald's baseline",
        ),
        (Finding(method="SAA"), "Survival with Archibald's baseline: 90.0% (88.0–92.0)"),
    ],
)
def test_the_survival_chart_has_a_true_title_and_names_the_baseline(other, title):
    figure = methods.survival([SAFEST, other], 1000)
    assert figure.title == title
    line = figure.chart.to_dict()["layer"][0]
    assert BASELINE in line["encoding"]["color"]["scale"]["domain"]
    assert list(figure.chart.layer[0].data["values"]) == [{"kind": BASELINE, "chance": 0.9, "shown": "90.0%"}]


@pytest.mark.parametrize(
    ("findings", "target", "title"),
    [
        ([SAFEST, found("SAA", 0.8, 0.89)], 0.9, "Clearly short of the 90% target: Archibald's baseline"),
        ([SAFEST, found("SAA", 0.8)], 0.1, "No method is clearly short of the 10% target"),
        ([SAFEST, found("SAA", 0.8)], None, "Service runs from 10.0% (Archibald's baseline) to 90.0% (SAA)"),
        ([SAFEST, found("SAA", 0.8, 0.12)], None, "In service, the methods' intervals overlap"),
    ],
)
def test_the_service_chart_has_a_true_title(findings, target, title):
    assert methods.service(findings, target).title == title


def test_the_box_plots_have_a_true_title_and_name_the_baseline():
    optima = {3: (0.9, 1.0, 0.95), 5: (0.5, 0.9), 7: (0.97, 0.98)}
    runs = [Replication("saa", size, 0, optimum, True) for size in optima for optimum in optima[size]]
    figure = methods.boxes(Spread(runs, upper_bound(THREE_PERIODS), ""), "Draws")
    assert figure.title == "The SAA's estimates span 10.0 points at size 3, and 1.0 points at size 7"
    assert list(figure.chart.layer[-1].data["values"]) == [
        {"model": BASELINE, "in_sample": pytest.approx(0.98066, abs=1e-5)}
    ]


def test_unlucky_paths_are_not_blamed_on_the_saa():
    unlucky = found(BASELINE, 0.9, claim=Claim(0.97, "exact"))
    figure = methods.survival([unlucky, found("SAA", 0.9, claim=Claim(0.97, "in-sample", 5000))], 120)
    assert figure.title == "In survival, every method's interval overlaps that of Archibald's baseline"


def test_the_saas_gain_within_the_noise_is_called_none():
    compared = ShopMethods([], 1000, None, 3, saa_survival=Gain(0.001, 0.002), saa_profit=Gain(-9.5, 4.25))
    assert saa_against_rule(compared, "£") == (
        "Against one setting for all products, path for path, the SAA's choice makes no clear difference to "
        "survival, and lowers profit by £9.50 ± £4.25. This week's order differs for 3 products."
    )
    assert "which is not the SAA's choice" in saa_against_rule(replace(compared, source="rule"), "£")
