"""Finding the ABNF in the text of an RFC."""

from __future__ import annotations

import re
from dataclasses import replace

from ...errors import Diagnostic, Place, Source
from ..notes import Notes
from ..parsing import Notation, blank, parse_statements

_SIGN = re.compile(r"^[^;\n]*(?:\[Page \d+\]|Request for Comments:|Internet-Draft)", re.MULTILINE)
# The foot of one page, and the head of the next.
_PAGE_BREAK = re.compile(
    r"^.*\[Page \d+\][ \t]*$(?:\s*(?:RFC \d+|Internet-Draft) .*)?", re.MULTILINE
)
# A line that begins like a rule, and those that are indented further, or are comments or blank.
_CANDIDATE = re.compile(
    r"^( *)([A-Za-z][\w-]*) *=.*(?:\n(?! *[\w-]+ *=)(?:\1 .*| *(?:;.*)?$))*", re.MULTILINE
)
_PARAGRAPH_END = re.compile(r"(?<=\S) *(?=\n *\n|\s*\Z)")


def is_document(text: str) -> bool:
    return bool(_SIGN.search(text))


def rules_only(source: Source, notation: Notation, notes: Notes) -> str:
    """The text with spaces in place of all but its rules. A rule may go on after a gap."""

    def is_rule(text: str) -> bool:
        read = parse_statements(replace(source, text=text), notation)
        return not any(isinstance(each, Diagnostic) for each in read)

    text = _PAGE_BREAK.sub(lambda found: blank(found[0]), source.text)
    text, pieces, done = re.sub(r"[\t\f]", " ", text), list[str](), 0
    for found in _CANDIDATE.finditer(text):
        ends = [each.start() for each in _PARAGRAPH_END.finditer(found[0])][:20]
        if rule := next(filter(is_rule, (found[0][:end] for end in reversed(ends))), ""):
            pieces += blank(text[done : found.start()]), rule
            done = found.start() + len(rule)
        else:
            cause = "these begin like rules but are not ABNF, and so are taken for prose"
            place = Place(source, *found.span(2))
            notes.add(cause, "if they are rules, mend them", found[2], place, "note")
    return "".join(pieces) + blank(text[done:])
