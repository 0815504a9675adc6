"""Limits on input, set above real use. docs/limits.md lists them for users."""

SOURCE_CHARACTERS = 2_000_000
NESTING = 100
# In one run.
REPORTED_FAULTS = 50
RULES = 5_000
ATOM_SIZE = 100_000
# A product has one field for each factor.
FACTORS = 1_000
SEQUENCE_BOUND = 100_000
# On any other construction.
LARGE_BOUND = 10_000
# A cycle index of k components takes k² operations. These limit a sampler that needs one.
SYMMETRIC_BOUND = 256
# The sizes that exist must become periodic below this.
SIZE_PATTERN = 1 << 22
# Of any class.
LEAST_SIZE = 10**9
COUNT_TERMS = 100_000
COUNT_BY_TERMS = 300
SIZE_COLOURED_TERMS = 300
COLOURS = 10**9
# Weights lie between this and its inverse.
WEIGHT = 1e12
# Powers of x at which a recursive rule's value is baked in.
BAKED_POWERS = 3_000
PICTURE_NODES = 2_000_000
# In a range of a BNF grammar, each of which becomes an alternative.
RANGE_CHARACTERS = 1_000

# In a Lark or ANTLR grammar.
IMPORTS = 200
TERMINALS = 5_000
# Of one terminal's pattern, with the terminals that it uses and its counted repeats written out.
PATTERN_LENGTH = 20_000
# Of its deterministic automaton, before equivalent ones are merged.
TERMINAL_STATES = 3_000
# Past this, only the simpler texts of an ANTLR pattern with loops are written.
FRUGAL_STATES = 300
# The sets of paths through that automaton, besides one for each state. Each may become a rule.
# Past the limit, the lower for ANTLR, only the simplest loops are kept.
TERMINAL_PATHS = 4_000
FRUGAL_PATHS = 100
# Of the automaton of a pattern that is no token.
PATTERN_STATES = 10_000
# For all terminals together, since an automaton can be exponentially large.
AUTOMATON_STEPS = 10_000_000
# Turns of a loop inside a token, by default and at most. Without a bound, one token could take up
# nearly all of a sample.
TOKEN_REPEATS = 16
MOST_TOKEN_REPEATS = 10_000
# Extra rules that follow a lexer's modes, or keep apart tokens that would run together.
RULE_VARIANTS = 600
# Of a text that is parsed: its characters, and the parser's steps, which ambiguity multiplies.
PARSED_CHARACTERS = 200_000
PARSER_STEPS = 20_000_000
