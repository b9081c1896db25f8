"""Widgets that are tied to a place in the shop, and so keep their values from page to page."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

import pandas as pd
import streamlit as st

from core.readers import typed_number
from core.shop import Path, Shop
from ui.saving import state
from ui.widgets import text

Rows = list[dict[str, Any]]


KEPT: dict[str, Any] = {"persist_state": "session"}
"""For a widget that is no part of the shop, but should survive a page switch."""


def fraction(per_cent: float) -> float:
    return round(per_cent / 100, 8)


def _same(value: Any) -> Any:
    return value


def _bound(
    path: Path, suffix: str = "", show: Callable[[Any], Any] = _same, keep: Callable[[Any], Any] = _same
) -> dict[str, Any]:
    # A key that two pages shared would leave the second page's widget blank.
    key, value = "/".join(map(str, (st.session_state["page"], *path))), state.shown(path)
    value = None if value is None else show(value)
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value

    def store() -> None:
        typed = st.session_state[key]
        state.set_value(path, None if typed is None else keep(typed))

    return {"label": text.literal(text.label(str(path[-1])) + suffix), "key": key, "on_change": store}


def money(*path: str | int, help: str | None = None) -> None:
    """As text, because a browser's number box drops a comma and turns 950,50 into 95050."""
    suffix = f" ({state.shop().currency})" if state.shop().currency else ""
    st.text_input(**_bound(path, suffix, spelt, typed_number), help=help)


def spelt(amount: float | str | None) -> str:
    if amount is None or isinstance(amount, str):
        return amount or ""
    return f"{amount:.2f}" if round(amount, 2) == amount else f"{amount:.6f}".rstrip("0")


def whole(*path: str | int, help: str | None = None) -> None:
    st.number_input(**_bound(path), value=None, step=1, help=help)


def number(*path: str | int, help: str | None = None) -> None:
    st.number_input(**_bound(path, show=float), value=None, step=1.0, format="%g", help=help)


def share(*path: str | int, help: str | None = None, unit: str = "%", otherwise: str | None = None) -> None:
    bound = _bound(path, f" ({unit})", lambda value: round(100.0 * value, 6), fraction)
    st.number_input(
        **bound,
        value=None,
        min_value=0.0,
        max_value=100.0,
        placeholder=otherwise,
        step=1.0,
        format="%g",
        help=help,
    )


def words(*path: str | int, help: str | None = None) -> None:
    st.text_input(**_bound(path), help=help)


def day(*path: str | int, help: str | None = None) -> None:
    st.date_input(
        **_bound(path),
        value=None,
        min_value=date(2000, 1, 1),
        max_value=date(2100, 1, 1),
        format="YYYY-MM-DD",
        help=help,
    )


@dataclass
class _Table:
    base: pd.DataFrame
    """What the editor was given. Feeding it its own output would make it drop edits."""
    typed: Rows
    matches: pd.DataFrame | None
    """The shop's own rows when the editor last agreed with them."""
    edition: int = 0


def table(
    name: str,
    rows: Rows,
    columns: Mapping[str, Any],
    apply: Callable[[Shop, Rows], Shop],
    *,
    fixed: Sequence[str] = (),
    grows: bool = False,
) -> None:
    """An editable table of the shop's `rows`. `apply` puts the edited rows back."""
    current = frame(rows, columns)
    held = st.session_state.setdefault(f"table/{name}", _Table(current, rows, current))
    drafted = name in state.draft().tables
    if not drafted and held.matches is not None and not held.matches.equals(current):
        held.edition += 1
    key = f"table/{name}/{held.edition}"
    if key not in st.session_state:
        held.base = frame(held.typed, columns) if drafted else current
    # A draft that is later undone must reset the editor, so it is marked as matching nothing.
    held.matches = pd.DataFrame() if drafted else current

    def store() -> None:
        held.typed = typed = _edited(held.base, st.session_state[key])
        held.matches = None
        state.set_table(name, lambda shop: apply(shop, typed))

    st.data_editor(
        held.base, key=key, on_change=store, column_config=columns, disabled=fixed, hide_index=True,
        num_rows="dynamic" if grows else "fixed", placeholder="",
    )  # fmt: skip


def frame(rows: Rows, columns: Mapping[str, Any]) -> pd.DataFrame:
    kinds = {"number": "float64", "checkbox": "bool", "date": "datetime64[s]"}
    types = {name: kinds.get(column["type_config"]["type"], "str") for name, column in columns.items()}
    table = pd.DataFrame(rows, columns=list(columns))
    return table.fillna({name: False for name, kind in types.items() if kind == "bool"}).astype(types)


def records(table: pd.DataFrame) -> Rows:
    rows: list[Any] = table.astype(object).where(table.notna(), None).to_dict("records")
    return rows


def _edited(base: pd.DataFrame, changes: Mapping[str, Any]) -> Rows:
    rows = records(base)
    for place, cells in changes["edited_rows"].items():
        rows[int(place)] |= cells
    kept = [row for place, row in enumerate(rows) if place not in changes["deleted_rows"]]
    return kept + [dict.fromkeys(base.columns) | added for added in changes["added_rows"]]


def filled(rows: Rows, *essential: str) -> Rows:
    """Without rows that were added but never begun. An empty cell is left out, so that its default applies."""
    cells = ({name: value for name, value in row.items() if value not in (None, "")} for row in rows)
    return [row for row in cells if any(name in row for name in essential)]
