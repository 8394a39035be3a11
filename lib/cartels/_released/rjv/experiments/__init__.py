"""What only released notebooks run."""
