"""The figures, tables and sentences of the explorer and of the page on the whole grid."""
