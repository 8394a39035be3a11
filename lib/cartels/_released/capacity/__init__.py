"""What only the released notebooks on Paha (2013) call."""
