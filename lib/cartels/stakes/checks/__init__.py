"""The paper's claims, checked. It prints no computed number, so all are claims in words."""
