"""Tables that can be edited. Figures stand in text cells, because a number cell drops a typed comma."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

import pandas as pd
import streamlit as st
from streamlit.elements.lib.column_types import ColumnConfig

from core.readers import TypedFigure
from core.shop import Search, Shop
from ui.saving import state
from ui.widgets import callbacks, finding
from ui.widgets.boxes import COUNT, MONEY, PERCENT, Notation

Row = dict[str, object]


@dataclass(frozen=True)
class Column:
    config: ColumnConfig
    dtype: str = "str"
    notation: Notation[TypedFigure] | None = None
    """For a column of figures."""

    def shown(self, value: object) -> object:
        return self.notation.shown(value) if self.notation else value

    def read(self, cell: object) -> object:
        return self.notation.read(str(cell)) if self.notation and cell is not None else cell


Columns = Mapping[str, Column]


def money(label: str, help: str | None = None) -> Column:
    return Column(st.column_config.TextColumn(label, help=help, alignment="right"), notation=MONEY)


def count(label: str, help: str | None = None) -> Column:
    return Column(st.column_config.TextColumn(label, help=help, alignment="right"), notation=COUNT)


def share(label: str, help: str | None = None) -> Column:
    return Column(st.column_config.TextColumn(label, help=help, alignment="right"), notation=PERCENT)


def words(label: str, pinned: bool | None = None, help: str | None = None) -> Column:
    return Column(st.column_config.TextColumn(label, pinned=pinned, help=help))


def tick(label: str, help: str | None = None) -> Column:
    return Column(st.column_config.CheckboxColumn(label, help=help, default=False), "bool")


def day(label: str, default: date | None = None, help: str | None = None) -> Column:
    config = st.column_config.DateColumn(label, format="D MMM YYYY", default=default, help=help)
    return Column(config, "datetime64[s]")


def choice(
    label: str, options: Sequence[str], default: str | None = None, shown: Callable[[str], str] = str
) -> Column:
    config = st.column_config.SelectboxColumn(
        label, options=options, default=default, format_func=lambda option: shown(str(option))
    )
    return Column(config)


def editor(
    key: str,
    rows: Sequence[Row],
    columns: Columns,
    on_change: Callable[[], None],
    *,
    fixed: Sequence[str] = (),
    grows: bool = False,
    search: Search | None = None,
    row_height: int | None = None,
) -> None:
    """`on_change` can ask `edited_cells` or `edited_rows` for what was typed. Both count the hidden rows too.

    An editor holds its edits by the row on the screen, so each `search` needs a `key` of its own.
    """
    places = range(len(rows)) if search is None else finding.places(rows, search)
    st.session_state[f"places/{key}"] = places
    shown = (rows[place] for place in places)
    cells = [{name: column.shown(row.get(name)) for name, column in columns.items()} for row in shown]
    dtypes = {name: column.dtype for name, column in columns.items()}
    unticked = {name: False for name, dtype in dtypes.items() if dtype == "bool"}
    st.data_editor(
        pd.DataFrame(cells, columns=list(columns)).fillna(unticked).astype(dtypes),
        key=key,
        on_change=callbacks.while_shown(key, on_change),
        column_config={name: column.config for name, column in columns.items()},
        disabled=fixed,
        hide_index=True,
        num_rows="dynamic" if grows else "fixed",
        placeholder="",
        row_height=row_height,
    )


def edited_cells(key: str, columns: Columns) -> dict[int, Row]:
    """The cells that were typed over, by the place of their row."""
    edits = st.session_state[key]["edited_rows"]
    places = st.session_state[f"places/{key}"]
    return {places[int(on_screen)]: _read(cells, columns) for on_screen, cells in edits.items()}


def edited_rows(key: str, rows: Sequence[Row], columns: Columns) -> list[Row]:
    """`rows` as the editor has them now. A cell that was left alone keeps its value to the last digit."""
    changes = st.session_state[key]
    edits = edited_cells(key, columns)
    places = st.session_state[f"places/{key}"]
    deleted = {places[on_screen] for on_screen in changes["deleted_rows"]}
    kept = [
        row | edits[place] if place in edits else row
        for place, row in enumerate(rows)
        if place not in deleted
    ]
    added = [dict.fromkeys(columns) | _read(cells, columns) for cells in changes["added_rows"]]
    return kept + added


def _read(cells: Row, columns: Columns) -> Row:
    return {name: column.read(cells[name]) for name, column in columns.items() if name in cells}


@dataclass
class _Held:
    """What a table of the shop remembers from run to run."""

    base: list[Row]
    """What the editor was given. Feeding it its own output would make it drop edits."""
    typed: list[Row]
    agreed: list[Row] | None = None
    """The shop's own rows when the editor last agreed with them. None just after an edit."""
    was_draft: bool = False
    search: Search | None = None
    columns: tuple[str, ...] = ()
    edition: int = 0
    """A new edition is a new editor, with no edits."""


def of_shop(
    name: str,
    rows: list[Row],
    columns: Columns,
    apply: Callable[[Shop, list[Row]], Shop],
    *,
    fixed: Sequence[str] = (),
    grows: bool = False,
    of_products: bool = False,
) -> None:
    """A table of the shop's `rows`. `apply` puts them all back, even those that a search has hidden."""
    search = finding.ask(name, rows) if of_products else None
    held: _Held = st.session_state.setdefault(f"table/{name}", _Held(base=rows, typed=rows))
    is_draft = name in state.draft().tables
    changed_elsewhere = held.agreed is not None and (held.was_draft or held.agreed != rows)
    has_other_columns = held.columns not in ((), tuple(columns))
    if (changed_elsewhere and not is_draft) or search != held.search or has_other_columns:
        held.edition += 1
    held.search = search
    held.columns = tuple(columns)
    key = f"table/{name}/{held.edition}"
    if key not in st.session_state:
        held.base = held.typed if is_draft else rows
    held.agreed = rows
    held.was_draft = is_draft
    drawn_from = state.keeper().tab

    def store() -> None:
        typed = edited_rows(key, held.base, columns)
        held.typed = typed
        held.agreed = None
        state.set_table(name, lambda shop: apply(shop, typed), drawn_from)

    editor(key, held.base, columns, store, fixed=fixed, grows=grows, search=search)


def let_go() -> None:
    """Forgets the rows of tables that have left the page, unless an entry in one is waiting to be mended."""
    session = st.session_state.to_dict()
    waiting = {f"table/{name}" for name in state.draft().tables}
    for key, value in session.items():
        is_a_table = isinstance(value, _Held) and key not in waiting
        if is_a_table and not any(other.startswith(f"{key}/") for other in session):
            st.session_state.pop(key, None)


def filled(rows: Sequence[Row], *essential: str) -> list[Row]:
    """Without rows that were added but never begun. An empty cell is left out, so that its default applies."""
    cells = ({name: value for name, value in row.items() if value not in (None, "")} for row in rows)
    return [row for row in cells if any(name in row for name in essential)]
