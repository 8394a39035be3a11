"""The replication of Eisenstat, after Porter (1983)."""
