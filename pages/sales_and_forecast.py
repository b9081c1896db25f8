"""What will I sell, and how good has that guess been?"""

import streamlit as st

from ui import page_frame
from ui.sales_and_forecast import forecast_in_use, forecast_preview, questions
from ui.saving import state
from ui.shop import events
from ui.uploads import sales_upload

page_frame.enter("Sales and forecast")
IMPORT, IN_USE = "Import sales", "Forecast in use"
has_sales = any(product.history for product in state.shop().products)
file_is_open = sales_upload.held("sales") is not None
first = IN_USE if has_sales and not file_is_open else IMPORT
with st.container():  # always there, so that the tabs keep their place
    questions.about_a_rise()
    questions.about_stopped_lines()
using, diary, importing = st.tabs(
    [IN_USE, events.TAB, IMPORT], default=first, key="sales/tab", on_change="rerun"
)
if importing.open:
    with importing:
        sales = sales_upload.take("sales")
        if sales:
            forecast_preview.show("sales", sales)
elif diary.open:
    with diary:
        events.show()
        state.sound()
else:
    with using:
        forecast_in_use.show()
