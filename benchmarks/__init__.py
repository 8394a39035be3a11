"""Speed, as ratios to fair baselines."""
