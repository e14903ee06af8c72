"""Generators, measurement and plots."""
