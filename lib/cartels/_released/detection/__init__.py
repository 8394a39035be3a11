"""The figures, sentences and tables of released notebooks on Harrington & Chen (2005)."""
