"""bsc list, and bsc sample --distinct."""

from __future__ import annotations

from argparse import Namespace
from itertools import islice
from types import ModuleType

from .. import pipeline
from ..errors import Diagnostic
from ..loading import module_from
from ..model.grammar import Grammar
from ..runtime.command.main import print_lines
from ..runtime.drawing.run import UNLIMITED
from ..runtime.drawing.sizes import parse_count, size_window
from .destinations import writer
from .files import warn
from .output import as_user_faults


def print_objects(grammar: Grammar, options: Namespace) -> int:
    module = module_from(pipeline.lister(grammar, options.size))
    with as_user_faults("see bsc list --help"):
        objects, total = module.objects(options.size), module.count(options.size)
        if not total:
            gap = module.SAMPLER.sizes.explain_gap(*size_window(options.size, 0))
            cause, _, nearest = gap.partition("; ")
            warn(Diagnostic(cause, nearest, None, "note"))
        total = min(total, UNLIMITED, UNLIMITED if options.count is None else options.count)
        lines = map(module.FORMATS[options.format], islice(objects, total))
        return print_lines(lines, total, writer(options), options.encoding)


def print_distinct(module: ModuleType, options: Namespace) -> int:
    wanted = parse_count(options.count)
    objects = module.sample_many(count=wanted, seed=options.seed, distinct=True)
    return print_lines(
        map(module.FORMATS[options.format], objects), wanted, writer(options), options.encoding
    )
