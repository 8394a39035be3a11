"""Figures, tables and sentences for the explorer and the accuracy page."""
