"""The parts of the pages under Run the shop."""
