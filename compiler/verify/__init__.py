"""Testing a generated module against exact enumeration."""
