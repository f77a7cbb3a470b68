"""A sheet over any spans under any loads: a job, its combinations, forces, checks and screws."""
