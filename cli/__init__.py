"""The `tideover` command: parse, call the core, print."""
