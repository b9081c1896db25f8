"""Answers that join several solves: the recommendation, its reasons, and the curve."""
