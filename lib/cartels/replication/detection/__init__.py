"""The replication of Harrington & Chen (2005)."""
