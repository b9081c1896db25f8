"""What the owner sees of saving: where it goes, what went wrong, backups, and starting again."""

from collections.abc import Callable
from datetime import date
from functools import partial
from typing import Literal

import streamlit as st

from core import InputError
from core.basics import as_day
from core.demo import demo
from core.editing import EXAMPLES, coffee_shop, empty_shop, shop_of
from core.paper import CASES
from core.shop import Shop, monday_of
from core.storage import from_json, to_json
from ui import warming
from ui.saving import state
from ui.saving.keeper import Keeper, Refused
from ui.widgets import text


def status() -> str:
    keeper = state.keeper()
    if keeper.tab.draft.error:
        return "One entry is not saved until it is mended."
    if keeper.failure or keeper.conflict:
        return "Not saved."
    return f"Changes are saved {keeper.place}."


def sync() -> bool:
    """Whether there is a shop to show."""
    keeper = state.keeper()
    with st.container():
        keeper.sync()
        if keeper.refused:
            _refused(keeper, keeper.refused)
            return False
        if not keeper.opened:
            _not_yet_open(keeper)
            return False
        if keeper.failure:
            warning = (
                f"Your changes are not being saved: {keeper.failure}. Download a backup before you leave."
            )
            st.error(text.literal(warning))
            _backup_button("rescue")
        elif keeper.nearly_full:
            st.warning(
                "Your shop is nearly too large for a browser to keep. Download a backup, "
                "and restore it in Tideover on your own computer."
            )
            _backup_button("rescue")
        if keeper.conflict:
            _conflict(keeper)
    with st.sidebar:
        st.caption(status())
        _undo_button(keeper)
        if keeper.tab.shop.made_up:
            _beside_the_demo()
    return True


def _beside_the_demo() -> None:
    today = date.today()
    if st.context.url is not None:  # without a browser, nobody will turn to another page
        warming.begin(today)
    if st.button("Try one product", type="tertiary", help="A coffee stall: the paper's kind of shop."):
        if state.shop() == demo(today):  # nothing of the visitor's would be lost
            _open(coffee_shop(today))
        else:
            _ask_first(coffee_shop(today))


def backups() -> None:
    text.say(f"{state.keeper().detail} {state.keeper().caution}")
    _backup_button("backup")
    _restore()
    with st.container(horizontal=True):
        _afresh()
        examples()


def offer_backup() -> None:
    """Just after a week is closed."""
    with st.container(horizontal=True, vertical_alignment="center"):
        _backup_button("weekly backup")
        if state.keeper().caution:
            text.note(state.keeper().caution)


def examples(afresh: bool = False) -> None:
    today = date.today()
    label = "Start afresh, or load an example" if afresh else "Load an example"
    shops: dict[str, Callable[[], Shop]] = {"An empty shop": partial(empty_shop, today)} if afresh else {}
    shops["The demo: a deli with 60 products"] = partial(demo, today)
    shops |= {name: partial(make, today) for name, make in EXAMPLES.items()}
    for name, case in CASES.items():
        shops[f"The paper: {name}"] = partial(shop_of, case, f"The paper: {name}", monday_of(today))
    # The list closes on a click, or it would stand in front of the question that follows.
    with st.popover(label, key=label, on_change="rerun"):
        for name, chosen in shops.items():
            if st.button(name, type="tertiary", on_click=st.session_state.update, args=({label: False},)):
                _ask_first(chosen())


def _undo_button(keeper: Keeper) -> None:
    if keeper.tab.draft.error:
        st.button("Undo", on_click=state.drop_draft, icon=":material/undo:")
    else:
        st.button("Undo", on_click=keeper.undo, disabled=not keeper.can_undo, icon=":material/undo:")


def _conflict(keeper: Keeper) -> None:
    st.warning("The shop was changed in another tab, so this tab's last change is not saved.")
    with st.container(horizontal=True):
        st.button("Load the other tab's version", on_click=keeper.reload, type="primary")
        st.button("Keep this tab's version", on_click=keeper.overwrite)


def _not_yet_open(keeper: Keeper) -> None:
    if not keeper.failure:
        st.caption("Opening your shop…")
        return
    st.title("Your shop cannot be opened just now", anchor=False)
    st.warning(text.literal(f"{keeper.failure}. Nothing has been changed."))
    st.button("Try again", type="primary")


def _refused(keeper: Keeper, refused: Refused) -> None:
    st.title("Your saved shop cannot be opened", anchor=False)
    st.error(text.literal(refused.reason))
    st.markdown("It has not been changed. If you go on without it, it is set aside and not deleted.")
    if keeper.failure:
        warning = f"It could not be set aside: {keeper.failure}. Download it, then make room and try again."
        st.error(text.literal(warning))
    with st.container(horizontal=True):
        st.download_button(
            "Download it as it is", refused.data, refused.file_name, on_click="ignore", type="primary"
        )
        st.button("Try again", on_click=keeper.reload)
    if refused.last_good:
        shop = refused.last_good
        text.say(f"The last good version is of {shop.name}, as of the week of {as_day(shop.start)}.")
        st.button("Go on from the last good version", on_click=keeper.start_again, args=(shop,))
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
    file = st.file_uploader("Restore a backup", key=f"restore/{st.session_state.get('replaced', 0)}")
    if file:
        try:
            shop = from_json(file.getvalue())
        except InputError as error:
            text.error(error)
        else:
            _replacing(text.as_label(f"Restore {shop.name}"), lambda: shop, "primary")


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
            _open(shop)
        if st.button("Cancel"):
            st.rerun()


def _open(shop: Shop) -> None:
    keeper = state.keeper()
    if keeper.refused:
        keeper.start_again(shop)
    else:
        state.replace(shop)
    st.session_state["replaced"] = st.session_state.get("replaced", 0) + 1
    st.switch_page("pages/this_week.py")
