"""What the owner sees of saving: where it goes, what went wrong, backups, and starting again."""

from collections.abc import Callable
from datetime import date
from functools import partial
from typing import Literal, cast

import streamlit as st

from core import InputError
from core.model import as_day
from core.paper import CASES
from core.shop import EXAMPLES, Shop, empty_shop, from_json, monday_of, shop_of, to_json
from ui.hosting import data_folder
from ui.saving import state
from ui.saving.in_browser import InBrowser
from ui.saving.keeper import Keeper, Refused
from ui.saving.on_disk import OnDisk
from ui.widgets import text


def keeper() -> Keeper:
    if "keeper" not in st.session_state:
        st.session_state["keeper"] = OnDisk(folder) if (folder := data_folder()) else InBrowser()
    return cast(Keeper, st.session_state["keeper"])


def status() -> str:
    if state.draft().error:
        return "One entry is not saved until it is mended."
    return "Not saved." if keeper().failure or keeper().conflict else f"Changes are saved {keeper().place}."


def sync() -> bool:
    """Whether there is a shop to show."""
    kept = keeper()
    with st.container():
        kept.sync()
        if kept.failure:
            st.error(
                text.literal(
                    f"Your changes are not being saved: {kept.failure}. Download a backup before you leave."
                )
            )
        if kept.refused:
            _refused(kept.refused)
            return False
        if kept.saved is None:
            st.caption("Opening your shop…")
            return False
        if kept.failure:
            _backup_button("rescue")
        if kept.conflict:
            st.warning("The shop was changed in another tab, so this tab's last change is not saved.")
            with st.container(horizontal=True):
                st.button("Load the other tab's version", on_click=kept.reload, type="primary")
                st.button("Keep this tab's version", on_click=kept.overwrite)
    with st.sidebar:
        st.caption(status())
        undo = partial(state.replace, state.shop()) if state.draft().error else kept.undo
        st.button(
            "Undo", on_click=undo, disabled=not (kept.can_undo or state.draft().error), icon=":material/undo:"
        )
    return True


def backups() -> None:
    text.say(keeper().detail)
    _backup_button("backup")
    _restore()
    with st.container(horizontal=True):
        _afresh()
        examples()


def examples(afresh: bool = False) -> None:
    today = date.today()
    with st.popover("Start afresh, or load an example" if afresh else "Load an example"):
        if afresh:
            _replacing("An empty shop", partial(empty_shop, today), "tertiary")
        for name, make in EXAMPLES.items():
            _replacing(name, partial(make, today), "tertiary")
        for name, case in CASES.items():
            title = f"The paper: {name}"
            _replacing(title, partial(shop_of, case, title, monday_of(today)), "tertiary")


def _refused(refused: Refused) -> None:
    st.title("Your saved shop cannot be opened", anchor=False)
    st.error(text.literal(refused.reason))
    st.markdown("It has not been changed. If you go on without it, it is set aside and not deleted.")
    st.download_button(
        "Download it as it is", refused.data, refused.file_name, on_click="ignore", type="primary"
    )
    _restore()
    _afresh()


def _backup_button(key: str) -> None:
    shop = state.shop()
    name = f"tideover-{date.today()}.json"
    st.download_button(
        "Download a backup",
        lambda: to_json(shop),
        name,
        key=key,
        on_click="ignore",
        icon=":material/download:",
    )


def _restore() -> None:
    if file := st.file_uploader("Restore a backup", key=f"restore/{st.session_state.get('replaced', 0)}"):
        try:
            shop = from_json(file.getvalue())
        except InputError as error:
            text.error(error)
        else:
            _replacing(text.literal(f"Restore {shop.name}"), lambda: shop, "primary")


def _afresh() -> None:
    _replacing("Start afresh", lambda: empty_shop(date.today()), "secondary")


def _replacing(
    label: str, make: Callable[[], Shop], look: Literal["primary", "secondary", "tertiary"]
) -> None:
    if st.button(label, type=look):
        _ask_first(make())


@st.dialog("Replace your shop?")
def _ask_first(shop: Shop) -> None:
    text.say(
        f"Your figures, bills, sales, log and scenarios will all be replaced by those of {shop.name}, "
        f"as of the week of {as_day(shop.start)}."
    )
    with st.container(horizontal=True):
        if st.button("Replace", type="primary"):
            state.replace(shop)
            st.session_state["replaced"] = st.session_state.get("replaced", 0) + 1
            if keeper().refused:
                keeper().overwrite()
            st.switch_page("pages/this_week.py")
        if st.button("Cancel"):
            st.rerun()
