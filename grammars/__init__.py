"""The catalogue: the classes of the papers, as grammar files."""
