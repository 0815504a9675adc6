"""Paganini's weight for a share of unary nodes. Runs in the peer's own environment."""

import sys

import paganini

if __name__ == "__main__":
    atom, tree = paganini.Variable(), paganini.Variable()
    unary = paganini.Variable(float(sys.argv[1]))
    specification = paganini.Specification()
    specification.add(tree, atom + unary * atom * tree + atom * tree**2)
    specification.run_singular_tuner(atom)
    print(unary.value)
