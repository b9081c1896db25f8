"""The parts of the pages under Analyse."""
