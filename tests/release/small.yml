# Settings at which each released notebook runs in a moment.
capacity/asymmetric: {"capacity_levels": 3, "demand_levels": 3, "restarts": 2, "falls": 1}
capacity/beyond: {"depreciations": [0.01, 0.07], "discount_rates": [0.02], "persistences": [0.5], "hardnesses": [10], "restarts": 3, "larger_levels": [8], "path_levels": 0}
capacity/equilibrium-types: {"depreciations": [0.01], "discount_rates": [0.01, 0.03], "persistences": [0.5], "restarts": [2], "seeds": 1}
capacity/explore: {"capacity_levels": 3, "demand_levels": 3, "depreciations": [0.01], "discount_rates": [0.2], "restarts": 1}
capacity/preemption: {"capacity_levels": 3, "demand_levels": 3, "restarts": 2, "falls": 1}
capacity/robustness: {"hardnesses": [10], "persistences": [0.5], "restarts": 2}
capacity/stage-game: {"capacity_levels": 3, "demand_levels": 2}
capacity/symmetric: {"capacity_levels": 3, "demand_levels": 3, "restarts": 2, "falls": 1}
detection/accuracy: {"price_step": 0.5, "discount_factor": 0.4, "nodes": [8, 4, 4, 7, 4], "runs": 2}
detection/deterministic-cost: {"price_step": 0.5, "discount_factor": 0.4, "periods": 20}
detection/explore: {"price_step": 0.25, "nodes": [8, 4, 4, 7, 4], "damage_multiples": [], "detection_scales": [0]}
detection/price-paths: {"price_step": 0.5, "discount_factor": 0.4, "runs": 8, "periods": 30, "formation": 5}
detection/variance: {"price_step": 0.5, "discount_factor": 0.4, "runs": 10, "periods": 20}
regimes/beyond: {"data_file": "simulated.csv", "demand_shifters": ["income"], "supply_shifters": ["fuel"], "iterations": 150, "burn_in": 50, "chains": 2, "covariance_scale": 0.01, "slopes_scale": 0.1}
regimes/data: {"data_file": "simulated.csv", "demand_shifters": ["income"], "supply_shifters": ["fuel"]}
regimes/explore: {"iterations": 150, "burn_in": 10, "slopes_scale": 0.1, "scale_values": [1], "degrees_values": [10]}
regimes/inference: {"data_file": "simulated.csv", "demand_shifters": ["income"], "supply_shifters": ["fuel"], "iterations": 150, "burn_in": 50, "chains": 2, "covariance_scale": 0.01, "slopes_scale": 0.1}
regimes/posterior: {"data_file": "simulated.csv", "demand_shifters": ["income"], "supply_shifters": ["fuel"], "iterations": 150, "burn_in": 50, "chains": 2, "covariance_scale": 0.01, "slopes_scale": 0.1}
rjv/beyond: {"max_cost": 6, "efficacies": [2.5], "shock_probabilities": [0.1]}
rjv/explore: {"max_cost": 6, "starting_gaps": [0], "spillovers": [0], "shock_probabilities": [0.1]}
rjv/sensitivity: {"max_cost": 6}
rjv/transients: {"max_cost": 6}
rjv/values: {"max_cost": 6}
rjv/welfare: {"max_cost": 6}
stakes/equilibria: {"outside_share": 0.4}
stakes/estimation: {"draws": 99, "sample_sizes": [100], "replications": 2, "tracked_periods": 30, "wars": [[3, 28]]}
stakes/explore: {"stake_values": [0], "patience_values": [0.3]}
stakes/frontier: {"markets": 1}
