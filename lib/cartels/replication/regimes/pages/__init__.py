"""The figures, tables and sentences that notebooks take from the library."""
