"""The paper's claims, each as a margin that must be positive: one module for each notebook."""
