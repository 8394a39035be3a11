"""What only the notebooks of earlier releases call. It is frozen, and nothing current imports it.

`cartels.replication.PAPER.REST` leads to `PAPER/REST` here: see `cartels._moved`.
"""
