"""The records that the stages pass on: a grammar as written, and its system of classes."""
