"""What only released notebooks on virtual stakes call."""
