"""Which equations of a system determine an unknown, judged by the unknowns that each one holds."""

from collections.abc import Collection, Iterable, Sequence

from tutor.catalog.formulas.expressions import Expression, Solution, Unknown, unknowns_in
from tutor.quantities.grammar.tree import walk

Held = Sequence[Sequence[Unknown]]  # the open unknowns of each equation
Route = tuple[int, ...]  # places of equations

MAX_ROUTES = 12
MAX_SEARCHES = 60


def held_by(equations: Iterable[Expression], unknowns: Sequence[Unknown]) -> list[list[Unknown]]:
    return [[unknown for unknown in unknowns_in(tree) if unknown in unknowns] for tree in equations]


def narrowed(node: Solution) -> list[Solution]:
    """The system cut down to each of its routes, the one with the fewest and shortest equations first."""
    held = held_by(node.equations, node.unknowns)
    routes = [
        Solution(
            tuple(node.equations[place] for place in route),
            tuple(unknown for unknown in node.unknowns if any(unknown in held[place] for place in route)),
            node.wanted,
        )
        for route in routes_to(node.wanted, held)
    ]
    return sorted(routes, key=lambda route: (len(route.equations), sum(1 for _ in walk(route))))


def routes_to(wanted: Unknown, held: Held) -> list[Route]:
    """Sets of just enough equations, the smallest first. There are several only where equations are to spare."""
    found: dict[Route, None] = {}
    bans = [frozenset[int]()]
    has_spare = sum(map(bool, held)) > len({unknown for unknowns in held for unknown in unknowns})
    for count, banned in enumerate(bans):
        if count == MAX_SEARCHES:
            break
        if route := route_to(wanted, held, banned):
            found[route] = None
            bans += [more for place in route if has_spare and (more := banned | {place}) not in bans]
    return sorted(found, key=len)[:MAX_ROUTES]


def route_to(wanted: Unknown, held: Held, banned: Collection[int] = ()) -> Route | None:
    """Each unknown is paired with an equation of its own, and the route holds those that `wanted` rests on."""
    paired: dict[Unknown, int] = {}

    def pair(place: int, tried: set[Unknown]) -> bool:
        for unknown in sorted(held[place], key=paired.__contains__):
            if unknown not in tried:
                tried.add(unknown)
                if unknown not in paired or pair(paired[unknown], tried):
                    paired[unknown] = place
                    return True
        return False

    for place in sorted(range(len(held)), key=lambda place: len(held[place])):
        if place not in banned:
            pair(place, set())
    needed = [wanted]
    for unknown in needed:
        if unknown not in paired:
            return None
        needed += [other for other in held[paired[unknown]] if other not in needed]
    return tuple(sorted(paired[unknown] for unknown in needed))
