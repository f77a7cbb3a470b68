"""Sandwich panels with a formed face, by prisms and strips."""
