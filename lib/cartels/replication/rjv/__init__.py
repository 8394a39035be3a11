"""The replication of Samano, Santugini & Zaccour (2016)."""
