"""From the till's export to a first order, one step at a time."""

from ui import page_frame
from ui.set_up import progress as set_up
from ui.set_up import steps as set_up_steps

page_frame.enter("Set up")
set_up_steps.show(set_up.current_step())
