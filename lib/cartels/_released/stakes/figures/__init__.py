"""The figures of each notebook."""
