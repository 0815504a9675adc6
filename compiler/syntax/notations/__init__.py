"""The notations of standards and textbooks: ABNF, EBNF, BNF, patterns and dictionaries.

They differ mostly in spelling. Each has a short reader, which gives the record of `written.py`, and
`lowering.py` makes a grammar of that.
"""
