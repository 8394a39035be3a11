"""What the notebooks run and measure."""
