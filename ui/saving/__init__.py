"""Keeping the shop between visits: on the owner's disk, or in a visitor's browser."""
