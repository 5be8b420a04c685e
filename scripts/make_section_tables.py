"""Compute the tables of rolled sections from their standard outlines.

Usage: python scripts/make_section_tables.py [FOLDER]    (needs the `test` extra)
"""

import json
import sys
from dataclasses import dataclass
from math import hypot, sqrt
from pathlib import Path
from typing import Any, ClassVar

from structuralcodes.geometry.profiles import IPN, LI, UPN

Row = dict[str, float]

STEEL_KG_PER_M_AND_CM2 = 0.785

# Column: unit, German name, English name.
CREDIT = ("Aus den Profilmaßen berechnet", "Computed from the section's dimensions")
COLUMNS = {
    "h": ("mm", "Höhe", "height"),
    "b": ("mm", "Breite", "width"),
    "t": ("mm", "Schenkeldicke", "leg thickness"),
    "t_w": ("mm", "Stegdicke", "web thickness"),
    "t_f": ("mm", "mittlere Flanschdicke", "mean flange thickness"),
    "A": ("cm^2", "Querschnittsfläche", "cross-sectional area"),
    "mass": ("kg/m", "Masse je Meter", "mass per metre"),
    "e_x": ("cm", "Schwerpunktabstand von der Unterkante", "centroid's height above the bottom"),
    "e_y": ("cm", "Schwerpunktabstand vom Profilrücken", "centroid's distance from the back"),
    "I_x": ("cm^4", "Flächenträgheitsmoment um x", "second moment of area about x"),
    "I_y": ("cm^4", "Flächenträgheitsmoment um y", "second moment of area about y"),
    "I_xy": ("cm^4", "Betrag des Deviationsmoments", "magnitude of the product of area"),
    "I_max": ("cm^4", "größtes Hauptträgheitsmoment", "largest principal second moment"),
    "I_min": ("cm^4", "kleinstes Hauptträgheitsmoment", "smallest principal second moment"),
    "W_x": ("cm^3", "Widerstandsmoment um x", "section modulus about x"),
    "W_y": ("cm^3", "Widerstandsmoment um y", "section modulus about y"),
    "i_x": ("cm", "Trägheitsradius um x", "radius of gyration about x"),
    "i_y": ("cm", "Trägheitsradius um y", "radius of gyration about y"),
    "i_min": ("cm", "kleinster Trägheitsradius", "smallest radius of gyration"),
}
BEAM_COLUMNS = ["h", "b", "t_w", "t_f", "A", "mass", "I_x", "W_x", "i_x", "I_y", "W_y", "i_y"]
ANGLE_COLUMNS = ["h", "b", "t", "A", "mass", "e_x", "e_y", "I_x", "W_x", "i_x", "I_y", "W_y", "i_y"]
ANGLE_COLUMNS += ["I_xy", "I_max", "I_min", "i_min"]

# Legs h and b: root radius, toe radius, thicknesses. All in mm.
ANGLES = {
    (20, 20): (3.5, 2, [3]),
    (25, 25): (3.5, 2, [3, 4]),
    (30, 30): (5, 2.5, [3, 4]),
    (35, 35): (5, 2.5, [4]),
    (40, 40): (6, 3, [4, 5]),
    (45, 45): (7, 3.5, [5]),
    (50, 50): (7, 3.5, [5, 6, 8]),
    (55, 55): (8, 4, [6, 8]),
    (60, 60): (8, 4, [6, 8, 10]),
    (65, 65): (9, 4.5, [7, 9]),
    (70, 70): (9, 4.5, [7, 9, 11]),
    (75, 75): (10, 5, [8, 10, 12]),
    (80, 80): (10, 5, [8, 10, 12]),
    (90, 90): (11, 5.5, [9, 10, 11, 13]),
    (100, 100): (12, 6, [10, 12, 14]),
    (110, 110): (12, 6, [10, 12, 14]),
    (120, 120): (13, 6.5, [10, 11, 12, 13, 15]),
    (130, 130): (14, 7, [12, 14, 16]),
    (140, 140): (15, 7.5, [13, 15]),
    (150, 150): (16, 8, [12, 14, 15, 16, 18]),
    (160, 160): (17, 8.5, [15, 17]),
    (180, 180): (18, 9, [16, 18, 20]),
    (200, 200): (18, 9, [16, 18, 20, 24]),
    (30, 20): (3.5, 2, [3, 4]),
    (40, 20): (3.5, 2, [3, 4]),
    (45, 30): (4.5, 2, [4, 5]),
    (60, 30): (6, 3, [5]),
    (60, 40): (6, 3, [5, 6, 7]),
    (65, 50): (6.5, 3.5, [5, 7, 9]),
    (75, 50): (7, 3.5, [6, 7]),
    (80, 40): (7, 3.5, [6, 8]),
    (80, 65): (8, 4, [8, 10]),
    (90, 60): (7, 3.5, [6, 8]),
    (100, 50): (9, 4.5, [6, 8, 10]),
    (100, 65): (10, 5, [7, 9, 11]),
    (100, 75): (10, 5, [7, 9, 11]),
    (120, 80): (11, 5.5, [8, 10, 12, 14]),
    (130, 65): (11, 5.5, [8, 10, 12]),
    (130, 90): (12, 6, [12]),
    (150, 75): (10.5, 5.5, [11]),
    (150, 100): (13, 6.5, [10, 12, 14]),
    (160, 80): (13, 6.5, [10, 12, 14]),
    (180, 90): (14, 7, [10, 12]),
    (200, 100): (15, 7.5, [10, 12, 14, 16]),
}
# Thicknesses found in none of the sources; they take the radii of their leg size.
UNLISTED_ANGLES = ["L 65x65x9", "L 70x70x11", "L 75x75x12", "L 90x90x11", "L 90x90x13"]
UNLISTED_ANGLES += ["L 110x110x14", "L 130x130x16"]

METHOD = (
    "Computed from the outline with its fillets by scripts/make_section_tables.py, rounded to three digits; "
    "mass at 7850 kg/m³. Compared with the values quoted in Menge/Zimmermann, Mechanik-Aufgaben II (1966). "
)
ANGLE_SOURCE = (
    "Sizes and radii from the Python packages structuralcodes and Blueprints and from the FreeCAD parts "
    "library (EN 10056); sizes that only the book names take the radii of their leg size."
)
ANGLE_NOTE = (
    "Der Schenkel h steht senkrecht, x liegt quer. W gilt für die Schenkelspitze. Nach Fläche geordnet.",
    "The leg h is upright and x is horizontal. W refers to the tip of the leg. Ordered by area.",
)


class Beam(IPN):
    """The IPN series and the withdrawn I 21, which follows the series' rule up to h = 240 mm.

    The rule: b = 0.4 h + 10 mm, t_w = r_1 = 0.03 h + 1.5 mm, t_f = 1.5 t_w, r_2 = 0.6 t_w.
    """

    parameters: ClassVar = IPN.parameters | {
        "IPN210": {"h": 210, "b": 94, "tw": 7.8, "tf": 11.7, "r1": 7.8, "r2": 4.7}
    }


class Channel(UPN):
    """The library rounds the radii to whole mm, which costs I_y up to 1 %. The rule: r_1 = t_f = 2 r_2."""

    parameters: ClassVar = {
        name: size | {"r1": size["tf"], "r2": size["tf"] / 2} for name, size in UPN.parameters.items()
    }


class Angle(LI):
    parameters: ClassVar = {
        f"L {h}x{b}x{t}": {"h": h, "b": b, "t": t, "r1": root, "r2": toe}
        for (h, b), (root, toe, thicknesses) in ANGLES.items()
        for t in thicknesses
    }


@dataclass(frozen=True)
class Table:
    title: tuple[str, str]
    source: str
    note: tuple[str, str]
    columns: list[str]
    rows: dict[str, Row]
    aliases: dict[str, list[str]]
    unchecked: list[str]


def properties(profile: Any) -> Row:
    """A profile's values in the units of COLUMNS. The library calls the horizontal axis y."""
    left, bottom, right, top = (edge / 10 for edge in profile.polygon.bounds)
    A = profile.A / 1e2
    I_x, I_y, I_xy = profile.Iy / 1e4, profile.Iz / 1e4, abs(profile.Iyz) / 1e4
    centre, radius = (I_x + I_y) / 2, hypot((I_x - I_y) / 2, I_xy)
    computed = {
        "A": A,
        "mass": STEEL_KG_PER_M_AND_CM2 * A,
        "e_x": -bottom,
        "e_y": -left,
        "I_x": I_x,
        "I_y": I_y,
        "I_xy": I_xy,
        "I_max": centre + radius,
        "I_min": centre - radius,
        "W_x": I_x / top,
        "W_y": I_y / right,
        "i_x": sqrt(I_x / A),
        "i_y": sqrt(I_y / A),
        "i_min": sqrt((centre - radius) / A),
    }
    return {"h": profile.h, "b": profile.b} | {name: float(f"{v:.3g}") for name, v in computed.items()}


def flanged_rows(series: Any, prefix: str) -> dict[str, Row]:
    profiles = sorted(map(series, series.profiles()), key=lambda profile: profile.h)
    return {f"{prefix} {p.h:g}": properties(p) | {"t_w": p.tw, "t_f": p.tf} for p in profiles}


def flanged_aliases(rows: dict[str, Row], prefixes: list[str]) -> dict[str, list[str]]:
    """Old tables number a section by its height in cm, new ones in mm."""
    return {
        key: [f"{prefix} {size:g}".strip() for prefix in prefixes for size in (row["h"] / 10, row["h"])]
        for key, row in rows.items()
    }


def angle_aliases(row: Row) -> list[str]:
    h, b, t = (f"{row[name]:g}" for name in "hbt")
    other = f"{h}x{t}" if h == b else f"{b}x{h}x{t}"
    return [f"{h}x{b}x{t}", f"L {other}", other]


def beam_table() -> Table:
    rows = flanged_rows(Beam, "IPN")
    return Table(
        title=("Schmale I-Träger (IPN, DIN 1025-1)", "Taper-flange I sections (IPN, DIN 1025-1)"),
        source=METHOD + "Dimensions from the Python package structuralcodes; IPN 210 by the series' rule.",
        note=(
            "x ist die starke Achse. I 24 ist der alte Name von IPN 240. IPN 210 ist nicht mehr genormt.",
            "x is the strong axis. I 24 is the old name of IPN 240. IPN 210 is no longer standard.",
        ),
        columns=BEAM_COLUMNS,
        rows=rows,
        aliases=flanged_aliases(rows, ["I", "INP", ""]),
        unchecked=[],
    )


def channel_table() -> Table:
    rows = flanged_rows(Channel, "UPN")
    return Table(
        title=("U-Stahl (UPN, DIN 1026-1)", "Taper-flange channels (UPN, DIN 1026-1)"),
        source=METHOD + "Dimensions from the Python package structuralcodes, with radii t_f and t_f/2.",
        note=(
            "x ist die starke Achse. W_y gilt für die Flanschspitze. [ 14 ist der alte Name von UPN 140.",
            "x is the strong axis. W_y refers to the tip of the flange. [ 14 is the old name of UPN 140.",
        ),
        columns=[*BEAM_COLUMNS, "e_y"],
        rows=rows,
        aliases=flanged_aliases(rows, ["U", "[", "UNP", ""]),
        unchecked=[],
    )


def angle_table(title: tuple[str, str], *, equal: bool) -> Table:
    angles = {key: Angle(key) for key, size in Angle.parameters.items() if (size["h"] == size["b"]) == equal}
    by_area = sorted(angles, key=lambda key: angles[key].A)
    rows = {key: properties(angles[key]) | {"t": angles[key].t} for key in by_area}
    return Table(
        title=title,
        source=METHOD + ANGLE_SOURCE,
        note=ANGLE_NOTE,
        columns=ANGLE_COLUMNS,
        rows=rows,
        aliases={key: angle_aliases(row) for key, row in rows.items()},
        unchecked=[key for key in UNLISTED_ANGLES if key in rows],
    )


def quoted(value: str | list[str]) -> str:
    """JSON's strings and lists of strings are valid TOML."""
    return json.dumps(value, ensure_ascii=False)


def bilingual(de: str, en: str) -> str:
    return f"{{ de = {quoted(de)}, en = {quoted(en)} }}"


def as_toml(table: Table) -> str:
    lines = [
        "format = 1",
        f"title = {bilingual(*table.title)}",
        f"source = {quoted(table.source)}",
        f"credit = {bilingual(*CREDIT)}",
        f"note = {bilingual(*table.note)}",
        f"key = {bilingual('Profil', 'section')}",
    ]
    if table.unchecked:
        lines.append(f"unchecked = {quoted(table.unchecked)}")
    lines += ["", "[columns]"]
    for column in table.columns:
        unit, de, en = COLUMNS[column]
        symbol = 'symbol = "m′", ' * (column == "mass")
        lines.append(f"{column} = {{ {symbol}unit = {quoted(unit)}, name = {bilingual(de, en)} }}")
    lines += ["", "[rows]"]
    for key, row in table.rows.items():
        lines.append(f"{quoted(key)} = [{', '.join(f'{row[column]:g}' for column in table.columns)}]")
    lines += ["", "[aliases]"]
    lines += [f"{quoted(key)} = {quoted(names)}" for key, names in table.aliases.items()]
    return "\n".join(lines) + "\n"


def write_tables(folder: Path) -> None:
    tables = {
        "ipn": beam_table(),
        "upn": channel_table(),
        "equal_angles": angle_table(("Gleichschenkliger Winkelstahl", "Equal-leg angles"), equal=True),
        "unequal_angles": angle_table(("Ungleichschenkliger Winkelstahl", "Unequal-leg angles"), equal=False),
    }
    for name, table in tables.items():
        (folder / f"{name}.toml").write_text(as_toml(table), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    write_tables(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parents[1] / "tables")
