"""The fixed code of generated modules.

The emitter copies from these files the definitions that a grammar needs. So they use the
standard library alone, keep their top-level names distinct, and avoid syntax that PyPy lacks.
Names that begin with `draw_` or `expand_` are left to the generated code.
"""
