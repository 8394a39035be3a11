"""The replication of Black, Crawford, Lu & White (2004)."""
