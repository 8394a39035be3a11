"""The computations behind the notebooks: comparisons, numerical trials and simulations."""
