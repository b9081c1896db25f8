"""The shop's figures, in the groups in which an owner thinks of them."""

from datetime import date
from functools import partial

import streamlit as st

from core import Assortment
from core.basics import as_day, as_percent
from core.editing import with_forecast
from core.ledger import weeks_behind
from core.model import as_assortment
from core.planning import forecast_of, problem_of, running_costs, slump_of
from core.report.answer import SOLVER_NAMES, balance_dated
from core.shop import Shop
from ui.saving import panel, state
from ui.widgets import boxes, fields, finding, tables, text

_GIVE_OR_TAKE = (
    "How far a week's sales usually land from that figure: two weeks in three are this close. "
    "If it is empty, sales are taken to be very steady, which flatters most shops."
)
_TRADES = {"real": "Real: surprises last", "steady": "Steady: each week starts afresh"}


def this_weeks_figures() -> None:
    shop = state.shop()
    single = len(shop.products) == 1
    balance()
    if single:
        fields.count("products", 0, "stock")
    with st.expander("Other figures"):
        served_target()
        if single:
            prices(0)
        running_costs_field()
        more = "Bills, case packs, more products" if single else "Products, stock and bills"
        st.page_link("pages/shop.py", label=more, icon=":material/arrow_forward:")
        with st.expander("Sales forecast", key="figures/forecast", on_change="rerun") as fold:
            if fold.open:
                forecast(finding.product("this week"))
        with st.expander("Advanced", key="figures/advanced", on_change="rerun") as fold:
            if fold.open:
                advanced()
        panel.examples(afresh=True)


def balance() -> None:
    """What the owner types is this morning's balance, so nothing dated before today is counted again."""
    shop = state.shop()
    if shop.example:
        fields.money("cash")
        return
    day = day_of_a_new_balance(shop)
    is_blank = "balance" in shop.missing and state.shown(("cash",)) == 0
    boxes.box(
        f"{text.label('cash')} ({shop.currency})",
        f"{st.session_state['page']}/cash",
        boxes.MONEY,
        None if is_blank else state.shown(("cash",)),
        partial(state.set_balance, day=day),
    )
    text.note(balance_dated(shop, day))


def day_of_a_new_balance(shop: Shop) -> date:
    """Today, unless today is not in the shop's week."""
    today = date.today()
    return shop.as_of if weeks_behind(shop, today) else max(today, shop.as_of)


def running_costs_field() -> None:
    fields.money(
        "weekly_costs", help="Wages, power and whatever else you pay every week, apart from listed bills."
    )


def served_target() -> None:
    fields.target(
        "served",
        help="Auto earns the most that is safe. A number is the share of what customers want that you aim to serve.",
    )


def never_out_target() -> None:
    fields.target(
        "service",
        help="A stricter kind of target, in place of the demand to serve: the chance you want of having no empty "
        f"shelf in any of the {state.shop().weeks} weeks.",
    )


def prices(index: int) -> None:
    fields.words("products", index, "name")
    fields.words("products", index, "unit", help="Bags, loaves, boxes.")
    fields.money(
        "products",
        index,
        "price",
        help="For one unit. If it includes tax, give the rate on Shop.",
    )
    fields.money("products", index, "cost", help="For one unit, without tax that you reclaim.")
    if state.shop().trade == "steady":
        fields.money(
            "products",
            index,
            "salvage",
            help="What a unit fetches after the last week, or its last day of sale.",
        )


def forecast(index: int) -> None:
    shop = state.shop()
    product = shop.products[index]
    if product.history:
        st.caption("The forecast comes from your sales. Type over any week that you know better.")
    else:
        fields.count("products", index, "demand", help="Fills every week that you have not changed below.")
        fields.count("products", index, "sd", help=_GIVE_OR_TAKE)
    fields.count("weeks")
    weeks = zip(shop.dates, forecast_of(shop).demand[index], running_costs(shop), strict=True)
    tables.of_shop(
        f"forecast/{index}",
        [
            {"week": f"{day.day} {day:%b}", "mean": week.mean, "sd": week.sd, "costs": costs}
            for day, week, costs in weeks
        ],
        {
            "week": tables.words("Week of"),
            "mean": tables.count("Sales"),
            "sd": tables.count("Give or take"),
            "costs": tables.money("Costs", help="That week's running costs."),
        },
        lambda shop, rows: with_forecast(shop, index, rows),
        fixed=["week"],
    )
    own = [as_day(day) for day in shop.dates if day in shop.by_week(product.overrides)]
    if own:
        text.note(f"Your own figures stand for the weeks of {', '.join(own)}, unless you are shut.")
        st.button("Clear my own weeks", on_click=state.set_value, args=(("products", index, "overrides"), {}))


def advanced() -> None:
    never_out_target()
    usual = slump_of(state.shop().replace(slump=None))
    fields.share(
        "slump", otherwise=as_percent(usual), help="How far sales stay under the forecast in a slump."
    )
    fields.share(
        "max_sacrifice",
        help="Your safety limit: to meet a target, the advice never takes more than this off the chance that the "
        "cash lasts. 100 lifts the limit.",
    )
    fields.choice("trade", options=_TRADES, help="Steady trade is the paper's, and flatters most real shops.")
    problem = as_assortment(problem_of(state.shop()))
    for_the_planner = bool(problem.beyond_one_product_models())
    if for_the_planner:
        _shared_swings(problem)
    _method_and_solver(offer_method=not for_the_planner)


def _shared_swings(problem: Assortment) -> None:
    footfall, drift = map(as_percent, problem.shared)
    origin = " Left empty, it comes from your imported sales, or else is a usual figure."
    fields.share(
        "footfall",
        otherwise=footfall,
        help="How much a week's trade swings for all products at once." + origin,
    )
    if problem.real:
        fields.share("drift", otherwise=drift, help="How far the level of trade wanders each week." + origin)


def _method_and_solver(offer_method: bool) -> None:
    sources = {"auto": "Tideover's advice", "saa": "The paper's sampled model alone"}
    method = "auto"
    if offer_method:
        method = st.radio(
            "Take the order from",
            list(sources),
            format_func=sources.__getitem__,
            key="method",
            persist_state="session",
        )
    solver = st.radio(
        "Solver",
        list(SOLVER_NAMES),
        format_func=SOLVER_NAMES.__getitem__,
        key="solver",
        persist_state="session",
    )
    st.session_state["solving"] = {"method": method, "solver": solver}
