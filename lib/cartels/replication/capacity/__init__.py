"""The replication of Paha (2013)."""
