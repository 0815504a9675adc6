"""The commands and their flags."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from typing import Any

from . import limits
from .runtime.command.main import add_encoding_option, add_stream_options
from .runtime.drawing.sizes import parse_count, parse_share, parse_size
from .version import VERSION

FORMATS = ("json", "text", "dot", "newick", "tips")
# Listed here so that --help need import no stage.
SYNTAXES: tuple[str, ...] = ("bsc", "maple", "lark", "antlr", "abnf", "ebnf", "regex", "json")
SYNTAXES += ("bnf", "ponyge", "nltk", "arbogen", "brain")
SHELLS = ("bash", "zsh", "fish")


def build_parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="bsc",
        description="Compile a grammar to one Python file that draws its objects uniformly at random.",
        epilog="Try: bsc sample unordered_trees --size 10. Each command has its own --help. "
        "@FILE reads flags from a file, one on a line. "
        "Exit status: 0 done, 1 a check failed, 2 a fault in the input, 130 interrupted.",
    )
    parser.add_argument("--version", action="version", version=f"bsc {VERSION}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(
        name: str, summary: str, *groups: Callable[[ArgumentParser], None]
    ) -> ArgumentParser:
        added = commands.add_parser(
            name, help=summary, description=f"{summary[0].upper()}{summary[1:]}."
        )
        for group in groups:
            group(added)
        return added

    compiling = command("compile", "write a sampler", _grammar, _steering, _tuning, _exact, _having)
    compiling.add_argument(
        "-o", "--output", metavar="FILE", help="the module to write (default: standard output)"
    )
    compiling.add_argument(
        "--only",
        action="append",
        metavar="NAME,...",
        help="keep just these functions of the module; its command is named 'command'",
    )
    _target(compiling)
    compiling.add_argument("--prefix", metavar="NAME", help="for the names in C (default: bsc)")
    add_encoding_option(compiling)
    _check(compiling)

    regenerating = command("regenerate", "rewrite samplers from their own headers", _check)
    regenerating.add_argument("modules", nargs="+", metavar="MODULE", help="a file that bsc wrote")

    sampling = command(
        "sample", "print random objects", _grammar, _steering, _tuning, _exact, _prefix, _having
    )
    add_stream_options(sampling, FORMATS)
    sampling.add_argument(
        "--cover", action="store_true", help="print a few objects that hold every alternative"
    )
    sampling.add_argument(
        "--distinct", action="store_true", help="print no object twice; implies --exact"
    )
    sampling.add_argument(
        "--invalid", action="store_true", help="print texts that are one edit outside the language"
    )
    _destination(sampling)
    _target(sampling)
    sampling.set_defaults(format=None)

    command(
        "fuzz",
        "run a program on samples, and shrink its failures",
        _grammar,
        _steering,
        _tuning,
        _fuzzing,
    )
    command("shrink", "make a text smaller while a test holds", _grammar, _shrinking)
    command("mutate", "print texts that differ from some files in one part", _grammar, _mutating)
    covering = command(
        "coverage", "list the rules and alternatives that files lack", _grammar, _files
    )
    covering.add_argument("--json", action="store_true", help="print those used too, as JSON")

    listing = command("list", "print every object of a size, in a fixed order", _grammar)
    listing.add_argument(
        "--size",
        type=_typed(parse_size),
        required=True,
        metavar="N",
        help="a size, or a range LO..HI",
    )
    listing.add_argument(
        "--count", type=_typed(parse_count), metavar="C", help="stop after so many (default: all)"
    )
    listing.add_argument(
        "--format", choices=FORMATS, default="json", help="how to write them (default: json)"
    )
    add_encoding_option(listing)
    _destination(listing)

    drawing = command(
        "draw",
        "make a picture of an object",
        _grammar,
        _steering,
        _tuning,
        _exact,
        _prefix,
        _having,
    )
    drawing.add_argument(
        "-o", "--output", required=True, metavar="FILE", help="the picture: a .svg or .png file"
    )
    drawing.add_argument(
        "--seed", type=int, metavar="S", help="draw the object that sample prints with this seed"
    )
    drawing.add_argument(
        "--object", metavar="FILE", help="draw the object in this JSON file; - for standard input"
    )

    counting = command("count", "print the exact number of objects of each size", _grammar)
    counting.add_argument(
        "--up-to",
        type=_typed(parse_count),
        default=20,
        metavar="N",
        help="the last size (default: 20)",
    )
    counting.add_argument(
        "--by", metavar="NAME", help="count by the number of this label, literal or rule too"
    )
    counting.add_argument("--json", action="store_true", help="print a list of integers")

    explaining = command(
        "explain", "show the equations, the singularity and the route", _grammar, _steering, _tuning
    )
    explaining.add_argument("--json", action="store_true", help="print everything as JSON")
    explaining.add_argument("--latex", action="store_true", help="write the equations in LaTeX")
    explaining.add_argument(
        "--plot",
        nargs="?",
        const="-",
        metavar="FILE",
        help="plot the law of sizes at x, to a .svg or .png file (default: as text)",
    )

    verifying = command("verify", "test the sampler against exact enumeration", _grammar, _steering)
    verifying.add_argument(
        "--seed", type=int, default=0, metavar="S", help="for the draws (default: 0)"
    )

    _target(verifying)

    showing = command("examples", "list the example grammars, or print one")
    showing.add_argument("name", nargs="?", metavar="EXAMPLE", help="the example to print")

    completing = command("completion", "print a completion script for a shell")
    completing.add_argument("shell", choices=SHELLS, help="the shell that will read it")
    return parser


def _typed(parse: Callable[[str], Any]) -> Callable[[str], Any]:
    """argparse would replace the parser's own message with the name of the function."""

    def checked(text: str) -> Any:
        try:
            return parse(text)
        except ValueError as fault:
            raise ArgumentTypeError(str(fault)) from None

    return checked


def _grammar(parser: ArgumentParser) -> None:
    parser.add_argument(
        "grammar",
        nargs="?",
        metavar="GRAMMAR",
        help="a file, the name of an example, or - for standard input",
    )
    parser.add_argument("--regex", metavar="PATTERN", help="a pattern of Python's, in its place")
    group = parser.add_argument_group("reading the grammar")
    group.add_argument(
        "--labelled",
        "--labeled",
        action="store_true",
        default=None,
        help="atoms carry the labels 1..n",
    )
    group.add_argument(
        "--unlabelled",
        "--unlabeled",
        dest="labelled",
        action="store_false",
        default=None,
        help="atoms carry no labels",
    )
    group.add_argument("--start", metavar="NAME", help="the rule to sample (default: the first)")
    group.add_argument(
        "--syntax", choices=SYNTAXES, help="its language (default: by its name and text)"
    )
    group.add_argument(
        "--colours",
        "--colors",
        metavar="K",
        help="atoms take K colours; with 'size', as many as there are atoms",
    )
    group.add_argument(
        "--size-in",
        choices=("characters",),
        help="let the size of an object be the length of its text",
    )
    _repeated(group, "--import-path", "DIR", "look here too for the files that it imports")
    _repeated(group, "--define", "NAME=EXPR", "replace a rule or token; it may use a /regex/")
    _repeated(group, "--exclude", "[RULE.]NAME", "leave out a rule, token, label or literal")
    _tokens(parser)


def _repeated(group: Any, flag: str, value: str, summary: str) -> None:
    group.add_argument(
        flag, action="append", default=[], metavar=value, help=f"{summary}; may be repeated"
    )


def _tokens(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("the texts of tokens")
    group.add_argument(
        "--alphabet",
        choices=("ascii", "unicode", "bytes"),
        default="ascii",
        help="what open classes such as . give (default: ascii)",
    )
    group.add_argument(
        "--max-repeat",
        type=_typed(parse_count),
        default=limits.TOKEN_REPEATS,
        metavar="N",
        help="the most turns of a loop inside a token (default: %(default)s)",
    )
    group.add_argument(
        "--spacing",
        choices=("plain", "varied"),
        default="plain",
        help="with varied, write white space and comments between tokens",
    )
    group.add_argument(
        "--vary-case", action="store_true", help="write keywords in every case that they allow"
    )


def _steering(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("steering (quote a literal: '\"a\"=2')")
    group.add_argument(
        "--balanced",
        action="store_true",
        help="choose weights so that every rule and alternative turns up often",
    )
    _repeated(
        group, "--weight", "[RULE.]NAME=W", "give a label, literal, token or rule this weight"
    )
    _repeated(group, "--share", "NAME=P", "find the weight that gives it this share of the size")


def _tuning(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("size and parameter")
    group.add_argument(
        "--size",
        type=_typed(parse_size),
        metavar="N",
        help="a size such as 1000, 1e6 or 10^6, or a range LO..HI",
    )
    group.add_argument(
        "--tolerance",
        type=_typed(parse_share),
        default=0,
        metavar="T",
        help="how far the size may stray, such as 0.1 or 10%%",
    )
    group.add_argument(
        "--spread",
        choices=("sizes", "objects"),
        help="which of a window are equally likely (default: sizes)",
    )
    group.add_argument(
        "--x", type=float, help="the Boltzmann parameter, for sample_free and for prefixes"
    )
    group.add_argument(
        "--infinite", action="store_true", help="allow infinite objects; needs --x or --survival"
    )
    group.add_argument(
        "--survival",
        type=_typed(parse_share),
        metavar="P",
        help="tune x so that an object is infinite with this probability",
    )


def _exact(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--exact",
        action="store_true",
        help="use whole numbers alone: no rounding, but sizes only into the thousands",
    )


def _having(parser: ArgumentParser) -> None:
    _repeated(
        parser, "--having", "NAME=K", "keep the objects with exactly K of a label, literal or rule"
    )


def _target(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--target",
        choices=("python", "c"),
        default="python",
        help="the sampler's language; C gives texts alone",
    )


def _destination(parser: ArgumentParser) -> None:
    destination = parser.add_mutually_exclusive_group()
    destination.add_argument(
        "--output-dir", metavar="DIR", help="write each object to a file in this folder"
    )
    destination.add_argument(
        "--null", action="store_true", help="separate the objects with NUL, not line breaks"
    )
    parser.add_argument(
        "--name",
        metavar="PATTERN",
        help="for the files of --output-dir, as in 'a-{seed}-{index}.sql'",
    )


def _seconds(text: str) -> float:
    if not 0 < float(text) < 1e9:
        raise ValueError(f"give a number of seconds above 0, not {text}")
    return float(text)


def _jobs(text: str) -> int:
    if not 1 <= parse_count(text) <= 1024:
        raise ValueError(f"give a number from 1 to 1024, not {text}")
    return parse_count(text)


def _program(parser: ArgumentParser, flag: str, summary: str) -> None:
    stands = "{} stands for the input's path, and without it the text is standard input"
    parser.add_argument(flag, required=True, metavar="CMD", help=f"{summary}; {stands}")
    parser.add_argument(
        "--timeout",
        type=_typed(_seconds),
        default=10,
        metavar="SECONDS",
        help="for a run (default: 10)",
    )
    add_encoding_option(parser)


def _series(parser: ArgumentParser, count: int) -> None:
    parser.add_argument(
        "--count",
        type=_typed(parse_count),
        default=count,
        metavar="C",
        help="texts (default: %(default)s)",
    )
    parser.add_argument("--seed", type=int, metavar="S", help="one seed gives the same texts")


def _fuzzing(parser: ArgumentParser) -> None:
    _program(parser, "--run", "the program")
    parser.add_argument("--output-dir", required=True, metavar="DIR", help="for the failures")
    _repeated(parser, "--corpus", "DIR", "mutate these files too")
    parser.add_argument(
        "--fail-status",
        type=int,
        action="append",
        default=[],
        metavar="N",
        help="this exit status is a failure too; may be repeated",
    )
    parser.add_argument(
        "--fail-output", metavar="PATTERN", help="output with this is a failure too"
    )
    parser.add_argument("--suffix", help="of the input's file (default: the corpus's, or .txt)")
    _series(parser, 1000)
    parser.add_argument("--jobs", type=_typed(_jobs), default=1, metavar="N", help="runs at a time")


def _shrinking(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the text, which is never changed")
    _program(parser, "--test", "exits with 0 while the text is of interest")
    parser.add_argument("-o", "--output", metavar="FILE", help="default: standard output")


def _files(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="a text, or a folder of them")
    add_encoding_option(parser)


def _mutating(parser: ArgumentParser) -> None:
    _files(parser)
    _series(parser, 1)
    parser.add_argument("--format", choices=["text"], default="text", help="mutants are texts")
    _destination(parser)


def _prefix(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("prefixes of infinite objects")
    group.add_argument(
        "--height", type=_typed(parse_count), metavar="H", help="show a prefix of this height"
    )
    group.add_argument(
        "--surviving", action="store_true", help="take only objects that are infinite"
    )
    group.add_argument(
        "--max-atoms",
        type=_typed(parse_count),
        default=1_000_000,
        metavar="N",
        help="stop a prefix at this size (default: 1e6)",
    )


def _check(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--check", action="store_true", help="write nothing; exit with 1 if the file is stale"
    )
