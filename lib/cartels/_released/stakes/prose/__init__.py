"""The computed sentences of each notebook."""
