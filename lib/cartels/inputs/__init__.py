"""What users hand in: parameters, parameter files and data files."""
