"""Elastic analysis of any frame, in first or second order, with its modes and reactions."""
