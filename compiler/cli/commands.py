"""What each command does."""

from __future__ import annotations

import json
import sys
from argparse import Namespace
from collections.abc import Callable

from .. import explain, pipeline, syntax
from ..analysis.names import check_names, unreachable_rules
from ..catalogue import examples
from ..emit.header import read_header
from ..errors import error, suggestion
from ..loading import module_from
from ..plan.model import Request
from ..runtime.command import print_lines, print_samples
from ..syntax.model import Grammar
from ..syntax.settings import overridden
from ..verify import verify
from . import files
from .arguments import build_parser
from .prefixes import print_prefixes


def grammar_of(options: Namespace, text: str | None = None) -> Grammar:
    text, name = files.read_grammar(options.grammar) if text is None else (text, options.grammar)
    grammar = syntax.parse(text, name, options.labelled, options.start, options.syntax)
    check_names(grammar)
    files.warn(*grammar.warnings, *unreachable_rules(grammar))
    steering = getattr(options, "weight", ()), getattr(options, "share", ())
    return overridden(grammar, options.colours, *steering)


def request_of(options: Namespace) -> Request:
    return Request(options.size, options.tolerance, options.x, options.infinite, options.survival)


def run_compile(options: Namespace) -> int:
    to_file = options.output not in (None, "-")
    if to_file:
        files.check_distinct(options.output, options.grammar)
    elif options.check:
        raise error("--check needs the file to compare with", "name it with -o")
    source = pipeline.compile(grammar_of(options), request_of(options))
    if to_file:
        return _deliver(options.output, source, options.check)
    return print_lines([source.removesuffix("\n")])


def _deliver(path: str, source: str, check: bool) -> int:
    if not check:
        files.write_atomically(path, source.encode())
    elif files.read_module(path) != source:
        print(f"{path} is stale: run the same command without --check", file=sys.stderr)
        return 1
    return 0


def run_regenerate(options: Namespace) -> int:
    status = 0
    for path in options.modules:
        module = files.read_module(path)
        if module is None:
            raise error(f"cannot read {path}: there is no such file", "check the path")
        text, arguments = read_header(module, path)
        recorded = build_parser().parse_args(arguments)
        source = pipeline.compile(grammar_of(recorded, text), request_of(recorded))
        status |= _deliver(path, source, options.check)
    return status


def run_sample(options: Namespace) -> int:
    if (
        options.height is None
        and options.surviving
        or options.height is not None
        and not options.infinite
    ):
        raise error(
            "a prefix needs --infinite and --height", "add --infinite --survival 0.5 --height 8"
        )
    module = module_from(pipeline.compile(grammar_of(options), request_of(options)))
    try:
        if options.height is not None:
            return print_prefixes(module, options)
        return print_samples(module.WORKER, module.DEFAULT_SIZE, options.tolerance, options)
    except ValueError as fault:
        cause, _, remedy = str(fault).partition(": ")
        raise error(cause, remedy or "see bsc sample --help") from None


def run_count(options: Namespace) -> int:
    counts = pipeline.count(grammar_of(options), options.up_to)
    if options.json:
        return print_lines([json.dumps(counts)])
    width = len(str(options.up_to))
    return print_lines(f"{size:>{width}} {count}" for size, count in enumerate(counts))


def run_explain(options: Namespace) -> int:
    facts = explain.report(*pipeline.plan(grammar_of(options), request_of(options)))
    text = json.dumps(facts, indent=2) if options.json else explain.as_text(facts, options.latex)
    return print_lines([text])


def run_verify(options: Namespace) -> int:
    findings = verify(grammar_of(options), options.seed)
    return print_lines([findings.report]) or int(not findings.passed)


def run_examples(options: Namespace) -> int:
    known = examples()
    if options.name is None:
        width = max(map(len, known))
        return print_lines(f"{name:<{width}}  {known[name].splitlines()[0][2:]}" for name in known)
    if options.name not in known:
        remedy = suggestion(options.name, known, "bsc examples lists them")
        raise error(f"there is no example {options.name}", remedy)
    return print_lines([known[options.name].rstrip()])


COMMANDS: dict[str, Callable[[Namespace], int]] = {
    "compile": run_compile,
    "regenerate": run_regenerate,
    "sample": run_sample,
    "count": run_count,
    "explain": run_explain,
    "verify": run_verify,
    "examples": run_examples,
}
