# Every target sets up what it needs in $(VENV).
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
PEER := .venv-peer
GRAMMARS := $(wildcard grammars/*.grammar)
MODULES := $(GRAMMARS:grammars/%.grammar=generated/%.py)
SOURCES := $(shell find compiler templates -name '*.py' -o -name '*.lark' -o -name '*.py.jinja')

.PHONY: test slow lint pythons generated gallery ecs fuzz bench parsers programs notations testers bench-c

test: $(VENV)/installed
	@command -v cc >/dev/null || echo "There is no C compiler named cc, so the tests of --target c are skipped."
	$(BIN)/pytest -q -n auto --dist worksteal -m "not slow"

slow: $(VENV)/installed
	$(BIN)/pytest -q -n auto --dist worksteal -m slow

lint: $(VENV)/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

pythons:
	tests/pythons.sh

generated: $(MODULES)

generated/galton_watson_trees.py: FLAGS = --infinite --x 0.4
generated/infinite_cayley_trees.py: FLAGS = --infinite --survival 0.5

generated/%.py: grammars/%.grammar $(SOURCES) | $(VENV)/installed
	$(BIN)/bsc compile $< $(FLAGS) -o $@

gallery: $(VENV)/installed
	$(BIN)/python examples/gallery.py docs/gallery

ecs: $(VENV)/installed
	BSC_ALL_ECS=1 $(BIN)/pytest -q -n auto tests/test_ecs.py

fuzz: $(VENV)/installed
	BSC_LONG_FUZZ=1 $(BIN)/pytest -q -n auto tests/test_random_grammars.py tests/syntax/test_mutations.py

bench: $(VENV)/installed $(PEER)/installed
	$(BIN)/python benchmarks/run.py --peer $(PEER)/bin/python $(if $(REAL),--real $(REAL))

# REAL holds the repositories that ../shared/real lists, and ANTLR is its complete jar.
parsers: $(VENV)/installed
	$(BIN)/python benchmarks/parsers.py $(REAL) $(ANTLR) $(FLAGS)

testers: $(VENV)/installed
	$(BIN)/python benchmarks/testers.py $(REAL) $(ANTLR)

# FZERO is the program of that name.
bench-c: $(VENV)/installed
	$(BIN)/python benchmarks/c_target.py $(REAL) $(FZERO)

# REX is the program of that name.
notations: $(VENV)/installed
	$(BIN)/python benchmarks/notations.py $(REAL) $(REX) $(FLAGS)

programs: $(VENV)/installed
	$(BIN)/python benchmarks/programs.py $(REAL)

$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install -q -e '.[dev]'
	touch $@

# The peers live in an environment of their own; usainboltz is under the GPL.
$(PEER)/installed:
	$(PYTHON) -m venv $(PEER)
	$(PEER)/bin/pip install -q Cython ecos setuptools wheel grammarinator==26.1
	$(PEER)/bin/pip install -q --no-build-isolation usainboltz==0.2.1
	touch $@
