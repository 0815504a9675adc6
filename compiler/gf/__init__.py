"""Generating functions: a system, to symbolic equations and their derivatives."""
