"""The paper's numbers and claims beside ours: a module for each notebook."""
