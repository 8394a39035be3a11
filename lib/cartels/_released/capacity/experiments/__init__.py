"""Runs that only released notebooks call."""
