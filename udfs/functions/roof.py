"""A sheet over any spans under any loads."""
