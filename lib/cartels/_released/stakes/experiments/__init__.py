"""Runs and tables under the names that released notebooks import."""
