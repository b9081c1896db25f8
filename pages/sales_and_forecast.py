"""What will I sell, and how good has that guess been?"""

import streamlit as st

from ui import page_frame
from ui.owner import forecasts, sales_upload
from ui.saving import state

page_frame.enter("Sales and forecast")
views = ["Import sales", "Forecast in use"]
settled = any(product.history for product in state.shop().products) and "sales/source" not in st.session_state
importing, using = st.tabs(views, default=views[settled], key="sales/tab", on_change="rerun")
if importing.open:
    with importing:
        if sales := sales_upload.take():
            forecasts.preview(sales)
else:
    with using:
        forecasts.in_use()
