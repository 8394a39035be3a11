"""The figures, tables and sentences of the explorer and of the page beyond the paper."""
