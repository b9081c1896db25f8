"""From the files that people save to figures that the model can use."""
