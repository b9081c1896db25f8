from datetime import date, timedelta

import numpy as np
import pytest

from benchmarks.forecasts.bias import multiples
from benchmarks.forecasts.cases import Case, Shop, cases_of, sources_in
from benchmarks.forecasts.forecast import Forecast
from benchmarks.forecasts.keeping import load, save
from benchmarks.forecasts.scores import by_source, pinball, total_error


def two_products():
    """At prices of 1 and 3. Each week's quantiles are 1 to 9, and its mean is 5."""
    shop = Shop(np.ones((2, 1)), np.array([1.0, 3.0]), [date(2024, 1, 1)])
    case = Case("shop", shop, np.arange(2), np.array([[5.0, 10.0], [0.0, 5.0]]))
    return Forecast(np.full((2, 2), 5.0), np.tile(np.arange(1.0, 10), (2, 2, 1))), [case]


def test_losses_match_hand_arithmetic():
    forecast, cases = two_products()
    inside = 2 * (0.1 * 4 + 0.2 * 3 + 0.3 * 2 + 0.4 * 1) / 9
    outside = (0.9 + 1.6 + 2.1 + 2.4 + 2.5 + 2.4 + 2.1 + 1.6 + 0.9) / 9
    assert by_source(pinball, forecast, cases, 1)["shop"] == pytest.approx((inside + 3 * outside) / 5)
    assert by_source(pinball, forecast, cases, 2)["shop"] == pytest.approx(4 * (inside + outside) / 30)
    assert by_source(total_error, forecast, cases, 2)["shop"] == pytest.approx((5 + 3 * 5) / 30)


def test_a_case_ends_at_its_origin_and_scores_what_stays_on_sale(tmp_path):
    weeks = [str(date(2024, 1, 1) + timedelta(weeks=week)) for week in range(29)]
    rows = [
        ["shop", "product", "price", *weeks],
        ["a", "steady", "", *map(str, range(29))],
        ["a", "dropped", "", *["99"] * 28, ""],
        ["a", "later", "", *[""] * 20, *["99"] * 9],
    ]
    (tmp_path / "town.csv").write_text("\n".join(map(",".join, rows)), encoding="utf-8")
    (case,) = cases_of(sources_in(tmp_path))
    assert case.past.sales.shape == (2, 16)
    assert case.outcome.tolist() == [list(range(16, 29))]


def test_saved_forecasts_are_loaded_for_their_own_cases_alone(tmp_path):
    forecast, cases = two_products()
    save(tmp_path, "peer", forecast, cases)
    assert (load(tmp_path, cases)["peer"].quantiles == forecast.quantiles).all()
    assert not load(tmp_path, cases * 2)


def test_the_bias_is_of_the_takings_and_of_the_slower_half():
    _, (case,) = two_products()
    assert multiples(case, np.array([10.0, 10.0])) == pytest.approx([(15 + 3 * 5) / 40, 5 / 10])
