"""How every page is entered."""

import runpy
from pathlib import Path

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from core import InputError, SolveError
from ui import hosting
from ui.saving import panel
from ui.widgets import callbacks, tables, text
from ui.widgets.work import working

_APP = Path(__file__).resolve().parent.parent / "app.py"
_ASSETS = Path(__file__).resolve().parent / "assets"
LOGO, MARK = str(_ASSETS / "logo.svg"), str(_ASSETS / "mark.svg")

hosting.share_one_heap()


def run(page: StreamlitPage) -> None:
    callbacks.let_go()
    tables.let_go()
    hosting.hand_back_memory()
    if not panel.sync():
        return
    st.session_state.update(through_app=True, page=page.title)
    try:
        with working("Working it out"):
            page.run()
    except (InputError, SolveError) as error:
        text.error(error)


def enter(title: str) -> None:
    """Each page's first call. On a cold server, Streamlit runs a page's address without app.py."""
    if not st.session_state.pop("through_app", False):
        runpy.run_path(str(_APP), run_name="__main__")
        st.stop()
    st.title(title, anchor=False)
    place = st.empty()  # always there, so that what follows keeps its place on the page
    refused = st.session_state.pop("refused", None)
    done = None if refused else st.session_state.pop("done", None)
    if refused:
        with place:
            text.error(refused)
        st.toast("That was not done. The reason is at the top of the page.", icon=":material/error:")
    elif done:
        with place.container():
            st.success(text.literal(done))
            if st.session_state.pop("offer backup", False):
                panel.offer_backup()
