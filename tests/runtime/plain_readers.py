"""What the readers of a module must give, written as plainly as can be. These recurse."""

from collections import Counter


def is_collection(shape):
    return hasattr(shape, "element")


def case_of(shape, value):
    return shape.case_of(value) if hasattr(shape, "cases") else shape


def parts_of(shapes, case, value):
    fields = case.fields_of(value)
    return [(shapes.classes[name], fields[offset]) for name, offset in case.classes]


def events(shapes, shape, value):
    """Each case that is taken and each atom, in reading order."""
    if value is None:
        return
    if is_collection(shape):
        case, items = shape.element, [()] * value if isinstance(value, int) else value
    else:
        case, items = shape.case_of(value), [value]
    for item in items:
        yield case
        inner = iter(parts_of(shapes, case, item))
        for part in case.parts:
            yield from events(shapes, *next(inner)) if isinstance(part, str) else [part]


def contents(shapes, obj):
    """The size, the text, the counts of labels and literals, and the counts of cases."""
    found = list(events(shapes, shapes.classes[shapes.start], obj))
    atoms = [each for each in found if isinstance(each, tuple)]
    cases = Counter(each for each in found if not isinstance(each, tuple))
    labels = {name: 0 for case in shapes.cases for name in case.names}
    for case in cases.elements():
        for name in case.names:
            labels[name] += 1
    return sum(atom.size for atom in atoms), "".join(atom.text for atom in atoms), labels, cases


def fold(shapes, shape, value, builders):
    if not isinstance(value, tuple):
        return value
    if is_collection(shape):
        return tuple([fold(shapes, shape.element, item, builders) for item in value])
    case, rule = case_of(shape, value), getattr(shape, "rule", "")
    parts = [fold(shapes, *part, builders) for part in parts_of(shapes, case, value)]
    if case.bare:
        return parts[0] if parts else value
    whole = list(value)
    for (_, offset), part in zip(case.classes, parts, strict=True):
        whole[len(case.head) + offset] = part
    if case.label in builders:
        return builders[case.label](*whole[1:])
    if rule in builders:
        return builders[rule](*(whole if case.label else whole[1:]))
    return tuple(whole)


def canonical(shapes, root, obj):
    nodes = []

    def visit(shape, value):
        """Lists the node as (height, kind, its own numbers, its children), and gives its index."""
        kind, own, parts = "Seq", [], []
        if value is not None and getattr(shape, "centre", None):
            shape, value = shape.centre[0], shape.centre[1](value)
        if value is None:
            own = [-1]
        elif is_collection(shape) and isinstance(value, int):
            own = [value]
        elif is_collection(shape):
            kind, parts = shape.kind, [(shape.element, item) for item in value]
        else:
            case = case_of(shape, value)
            marks = [each for each in case.fields_of(value) if isinstance(each, int)]
            own, parts = [case.number, *marks * shapes.marked], parts_of(shapes, case, value)
        children = [visit(*part) for part in parts]
        nodes.append((1 + max((nodes[i][0] for i in children), default=0), kind, own, children))
        return len(nodes) - 1

    def key(kind, own, children):
        inner = [places[child] for child in children]
        ways = [inner, inner[::-1]] if kind in ("USeq", "UCyc") else [inner]
        if kind in ("Cyc", "UCyc"):
            inner = min(way[i:] + way[:i] for way in ways for i in range(len(inner) or 1))
        elif kind == "USeq":
            inner = min(ways)
        elif kind != "Seq":
            inner.sort()
        return (*own, *inner)

    visit(root, obj)
    form, places = [], {}
    for height in range(1, nodes[-1][0] + 1):
        keys = {i: key(*node[1:]) for i, node in enumerate(nodes) if node[0] == height}
        for each in sorted(set(keys.values())):
            places |= {i: len(form) for i in keys if keys[i] == each}
            form += (len(each), *each)
    return tuple(form)
