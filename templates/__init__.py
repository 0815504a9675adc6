"""Jinja templates: the parts of a generated module that vary with the grammar."""
