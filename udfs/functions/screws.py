"""Screws that hold a sheet to its supports."""
