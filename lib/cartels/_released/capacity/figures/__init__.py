"""Figures over the states of one industry, and maps over grids of parameters."""
