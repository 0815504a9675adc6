"""Arithmetic of high precision, in which the constructions state their values."""
