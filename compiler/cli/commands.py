"""The commands that plan a sampler."""

from __future__ import annotations

import json
import sys
from argparse import Namespace
from dataclasses import replace
from functools import partial
from pathlib import Path
from random import Random
from types import ModuleType

from .. import explaining, pipeline
from ..emit.header import read_header, without_rounding
from ..errors import error
from ..loading import module_from
from ..model.grammar import Grammar
from ..options import recorded_options
from ..pictures.size_charts import law_as_text
from ..pictures.size_law import size_law
from ..plan.model import Request
from ..requests import request_of
from ..runtime.command.main import print_samples
from ..verify import verify
from . import advice, files, pictures
from .c_samples import print_c_samples
from .covering import print_cover
from .destinations import writer
from .listing import print_distinct, print_objects
from .output import as_user_faults, print_text
from .prefixes import check_prefix_flags, print_prefixes
from .reading import grammar_of
from .testing import print_near_misses


def run_compile(options: Namespace) -> int:
    to_file = options.output not in (None, "-")
    if to_file:
        files.check_distinct(options.output, options.grammar)
    elif options.check:
        raise error("--check needs the file to compare with", "name it with -o")
    grammar = grammar_of(options)
    for imported in grammar.imported if to_file else ():
        for folder in (Path(options.grammar).parent, *options.import_path):
            path = Path(folder, imported.name)
            files.check_distinct(options.output, str(path), "imported grammar")
    request = request_of(options)
    source = pipeline.compile(grammar, request)
    if request.target == "c":
        advice.check_text_format(grammar, "text")
    elif not options.check:
        advice.suggest_balance(grammar, request, lambda: _whole_module(grammar, request, source))
    if to_file:
        return _deliver(options.output, source, options.check)
    return print_text(source.removesuffix("\n"))


def _whole_module(grammar: Grammar, request: Request, source: str) -> ModuleType:
    """The module with all its functions, of which `--only` may have left some out of `source`."""
    whole = replace(request, only=None)
    return module_from(source if whole == request else pipeline.compile(grammar, whole))


def _deliver(path: str, source: str, check: bool) -> int:
    if not check:
        files.write_atomically(path, source.encode())
    elif without_rounding(files.read_module(path) or "") != without_rounding(source):
        print(f"{path} is stale: run the same command without --check", file=sys.stderr)
        return 1
    return 0


def run_regenerate(options: Namespace) -> int:
    status = 0
    for path in options.modules:
        module = files.read_module(path)
        if module is None:
            raise error(f"cannot read {path}: there is no such file", "check the path")
        text, imported, arguments = read_header(module, path)
        recorded = recorded_options(arguments, path)
        source = pipeline.compile(grammar_of(recorded, (text, imported)), request_of(recorded))
        status |= _deliver(path, source, options.check)
    return status


def run_sample(options: Namespace) -> int:
    check_prefix_flags(options)
    grammar, request = grammar_of(options), request_of(options)
    options.format = options.format or ("text" if request.target == "c" else "json")
    if options.invalid:
        if options.cover or options.distinct or options.height is not None:
            raise error(
                "--invalid gives texts of its own", "leave out --cover, --distinct and --height"
            )
        options.format = "text"
    advice.check_text_format(grammar, options.format)
    if options.seed is None:
        options.seed = Random().getrandbits(48)  # chosen here, since --name may show it
    if request.target == "c":
        return print_c_samples(grammar, request, options)
    if options.cover:
        return print_cover(grammar, request, options)
    source = pipeline.compile(grammar, request)
    with as_user_faults("see bsc sample --help"):
        if options.height is not None:
            return print_prefixes(source, options)
        module = module_from(source)
        if options.invalid:
            return print_near_misses(grammar, module, options)
        if options.distinct:
            return print_distinct(module, options)
        advice.suggest_balance(grammar, request, lambda: module)
        size, write = module.DEFAULT_SIZE, writer(options)
        worker = partial(module.WORKER, spread=module.DEFAULT_SPREAD)
        return print_samples(worker, size, options.tolerance, options, write)


def run_list(options: Namespace) -> int:
    grammar = grammar_of(options)
    advice.check_text_format(grammar, options.format)
    return print_objects(grammar, options)


def run_draw(options: Namespace) -> int:
    check_prefix_flags(options)
    pictures.check_picture(options.output, options)
    if options.object is not None:
        files.check_distinct(options.output, options.object, "object")
        if (options.size, options.seed, options.height) != (None, None, None):
            raise error(
                "--object already gives the object", "leave out --size, --seed and --height"
            )
        if options.object == options.grammar == "-":
            raise error("standard input cannot hold both grammar and object", "put one in a file")
    module = module_from(pipeline.compile(grammar_of(options), request_of(options)))
    with as_user_faults("see bsc draw --help"):
        pictures.write_object(module, options)
    return 0


def run_explain(options: Namespace) -> int:
    to_file = options.plot not in (None, "-")
    if to_file:
        pictures.check_picture(options.plot, options)
    elif options.plot and options.json:
        raise error("a plot as text would spoil the JSON", "give --plot a file, such as sizes.svg")
    grammar = grammar_of(options)
    solution, plan = pipeline.plan(grammar, request_of(options))
    facts = explaining.all_facts(grammar, solution, plan)
    text = json.dumps(facts, indent=2) if options.json else explaining.as_text(facts, options.latex)
    if to_file:
        pictures.write_law(size_law(grammar, solution, plan), options.plot)
    elif options.plot:
        text += "\n\n" + law_as_text(size_law(grammar, solution, plan))
    return print_text(text)


def run_verify(options: Namespace) -> int:
    findings = verify(grammar_of(options), options.seed, options.target)
    return print_text(findings.report) or int(not findings.passed)
