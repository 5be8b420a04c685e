"""Writes tutor/quantities/units/unit_table.json: this field's unit spellings, with factors from pint.

Stock pint misreads the field (`Nm` is a yarn count, `PS` petasiemens, rpm carries 2π) and takes a
third of a second to start, so the everyday units are worked out here. The table also lists the
only words about which the product may ask pint at run time.
"""

import itertools
import json
from pathlib import Path
from typing import Any

import pint

TARGET = Path(__file__).parent.parent / "tutor/quantities/units/unit_table.json"

# pint's expression: (symbols, matched with their case first; words, matched in any case)
SPELLINGS = {
    "nanometer": ("nm", "nanometer nanometre"),
    "micrometer": ("μm um my", "mikrometer micrometer micrometre micron"),
    "millimeter": ("mm", "millimeter millimetre"),
    "centimeter": ("cm", "zentimeter centimeter centimetre"),
    "decimeter": ("dm", "dezimeter decimeter decimetre"),
    "meter": ("m", "meter metre"),
    "kilometer": ("km", "kilometer kilometre"),
    "inch": ('in "', "inch inches zoll"),
    "foot": ("ft '", "foot feet fuß fuss"),
    "thou": ("mil mils thou", ""),
    "yard": ("yd yds", "yard"),
    "mile": ("mi", "mile meile"),
    "6 * foot": ("", "fathom"),  # pint has these three in survey feet
    "660 * foot": ("", "furlong"),
    "43560 * foot**2": ("", "acre"),
    "inch**2": ("sqin", ""),
    "foot**2": ("sqft", ""),
    "millimeter**2": ("qmm", ""),
    "centimeter**2": ("qcm", ""),
    "meter**2": ("qm", ""),
    "centimeter**3": ("ccm cc", ""),
    "meter**3": ("cbm", ""),
    "liter": ("l L", "liter litre"),
    "milliliter": ("ml mL", ""),
    "gallon": ("gal", "gallon gallone"),
    "milligram": ("mg", ""),
    "gram": ("g", "gramm gram"),
    "kilogram": ("kg kgs", "kilogramm kilogram"),
    "metric_ton": ("t Mg", "tonne"),
    "pound": ("lb lbs lbm", "pound"),
    "ounce": ("oz", "ounce unze"),
    "slug": ("", "slug"),
    "short_ton": ("", "shortton"),
    "long_ton": ("", "longton"),
    "microsecond": ("μs", ""),
    "millisecond": ("ms msec", "millisekunde millisecond"),
    "second": ("s sec secs sek", "sekunde second"),
    "minute": ("min mins", "minute"),
    "hour": ("h hr hrs Std", "stunde hour"),
    "day": ("", "tag tage day"),
    "year": ("yr", "jahr jahre year"),
    "kilometer / hour": ("kmh kph", ""),
    "meter / second": ("mps", ""),
    "mile / hour": ("mph", ""),
    "foot / second": ("fps", ""),
    "foot / minute": ("fpm", ""),
    "inch / second": ("ips", ""),
    "gallon / minute": ("gpm", ""),
    "foot**3 / minute": ("cfm", ""),
    "foot**3 / second": ("cfs", ""),
    "hertz": ("Hz rps cps", "hertz"),
    "kilohertz": ("kHz", ""),
    "1/minute": ("rpm Upm", ""),
    "millinewton": ("mN", "millinewton"),
    "newton": ("N", "newton"),
    "decanewton": ("daN", "dekanewton decanewton"),
    "kilonewton": ("kN", "kilonewton"),
    "meganewton": ("MN", "meganewton"),
    "giganewton": ("GN", ""),
    "force_gram": ("", "pond"),
    "force_kilogram": ("kp kgf", "kilopond"),
    "force_metric_ton": ("Mp tf", "megapond"),
    "force_kilogram * meter": ("mkp", "meterkilopond"),
    "force_kilogram * centimeter": ("cmkp", ""),
    "force_kilogram * millimeter": ("mmkp", ""),
    "force_metric_ton * meter": ("mMp", ""),
    "force_pound": ("lbf", "poundforce"),
    "force_ounce": ("ozf", "ounceforce"),
    "kip": ("kip kips klb klbs klbf", "kilopound"),
    "force_pound / inch": ("pli", ""),
    "force_pound / foot": ("plf", ""),
    "kip / foot": ("klf", ""),
    "force_pound / inch**3": ("pci", ""),
    "force_pound / foot**3": ("pcf", ""),
    "kip / foot**3": ("kcf", ""),
    "pascal": ("Pa", "pascal"),
    "hectopascal": ("hPa", "hektopascal hectopascal"),
    "kilopascal": ("kPa", "kilopascal"),
    "megapascal": ("MPa", "megapascal"),
    "gigapascal": ("GPa", "gigapascal"),
    "millibar": ("mbar", "millibar"),
    "bar": ("bar", ""),
    "technical_atmosphere": ("at atü ata", ""),
    "atmosphere": ("atm", ""),
    "psi": ("psi psia psig", ""),
    "ksi": ("ksi kpsi", ""),
    "megapsi": ("Msi Mpsi", ""),
    "force_pound / foot**2": ("psf", ""),
    "kip / foot**2": ("ksf", ""),
    "millijoule": ("mJ", "millijoule"),
    "joule": ("J", "joule"),
    "kilojoule": ("kJ", "kilojoule"),
    "megajoule": ("MJ", "megajoule"),
    "Btu": ("Btu", ""),
    "milliwatt": ("mW", "milliwatt"),
    "watt": ("W", "watt"),
    "kilowatt": ("kW", "kilowatt"),
    "megawatt": ("MW", "megawatt"),
    "metric_horsepower": ("PS ps Ps", "pferdestärke pferdestaerke"),
    "horsepower": ("hp", "horsepower"),
    "kelvin": ("K grd", "kelvin"),
    "delta_degC": ("°C degC C Δ°C", "celsius"),
    "delta_degF": ("°F degF Δ°F", "fahrenheit"),
    "degree_Rankine": ("°R degR", "rankine"),
    "degree": ("° deg", "grad degree"),
    "radian": ("rad", "radiant radian"),
    "milliradian": ("mrad", ""),
    "percent": ("%", "prozent percent"),
    "permille": ("‰", "promille permille"),
    "ppm": ("ppm με μstrain", "microstrain mikrodehnung"),
    "millimeter / meter": ("", "millistrain"),
    "meter / meter": ("U rev revs", "umdrehung umdrehungen revolution turn cycle"),
    "dimensionless": ("Stk pcs", "stück piece fach"),
}

# What a spelling means where its first meaning has not the wanted dimension.
SECOND_MEANINGS = {
    "force_pound": "lb lbs pound",
    "force_ounce": "oz ounce",
    "short_ton * standard_gravity": "shortton",
    "long_ton * standard_gravity": "longton",
    "pound / foot**3": "pcf",
    "pound / inch**3": "pci",
    "pound / foot": "plf",
    "quectometer": "qm",
    "picosecond": "ps",
    "petasecond": "Ps",
    "arcminute": "'",
}
SPINS = {
    "turns": ("hertz", "kilohertz", "1/minute", "meter / meter"),
    "angle": ("degree", "radian", "milliradian"),
}
SCALES = {"delta_degC": "degC", "delta_degF": "degF"}

# pint's prefix: (symbols, German words)
PREFIXES = {
    "quecto": ("q", "quekto"), "ronto": ("r", ""), "yocto": ("y", "yokto"), "zepto": ("z", ""), "atto": ("a", ""),
    "femto": ("f", ""), "pico": ("p", "piko"), "nano": ("n", ""), "micro": ("μ u", "mikro"), "milli": ("m", ""),
    "centi": ("c", "zenti"), "deci": ("d", "dezi"), "deca": ("da", "deka"), "hecto": ("h", "hekto"),
    "kilo": ("k", ""), "mega": ("M", ""), "giga": ("G", ""), "tera": ("T", ""), "peta": ("P", ""), "exa": ("E", ""),
    "zetta": ("Z", ""), "yotta": ("Y", ""), "ronna": ("R", ""), "quetta": ("Q", ""),
}  # fmt: skip
STEMS = (
    "m g s K N Pa J W Hz rad l L t bar",
    "meter metre gram gramm second sekunde kelvin newton pascal joule watt hertz radian radiant liter litre tonne",
)

# The products that engineers write as one word: one unit of each group, in this order.
_FORCES, _LENGTHS = "mN N daN kN MN GN kp Mp kgf tf", "μm mm cm dm m km"
PRODUCTS = [
    (_FORCES, _LENGTHS),
    (_FORCES, "s sec sek"),
    (_FORCES, "mm cm m", "s"),
    ("kg t", "mm cm dm m km"),
    ("g", "mm cm"),
    ("kg", "m", "s"),
    ("mW W kW MW GW TW PS hp", "s sec sek min h Std"),
    ("mPa Pa kPa MPa", "s"),
    ("lb lbf kip oz", "in ft"),
    ("in ft", "lb lbs lbf kip kips oz"),
    ("slug", "ft"),
    ("m kg", "K"),
]

# pint's name: (symbols, words). Each is fixed by a definition, so no version of pint has another value for it.
# None is a single letter or a word that is likelier to mean something else, such as rod, link, point or St.
LEFT_TO_PINT = {
    "angstrom": ("Å", "angstrom ångström angström"),
    "nautical_mile": ("nmi", "nauticalmile seemeile"), "light_year": ("", "lightyear lichtjahr"),
    "astronomical_unit": ("", "astronomicalunit"), "parsec": ("", "parsec"), "microinch": ("μin uin", "microinch"),
    "hectare": ("ha", "hectare hektar"),
    "quart": ("qt", "quart"), "pint": ("", "pint"), "fluid_ounce": ("floz", "fluidounce"),
    "imperial_gallon": ("", "imperialgallon"), "oil_barrel": ("bbl", ""), "bushel": ("", "bushel"),
    "carat": ("", "carat karat"), "grain": ("", "grain"), "stone": ("", "stone"), "slinch": ("", "slinch"),
    "week": ("", "week woche"), "fortnight": ("", "fortnight"), "month": ("", "month monat monate"),
    "knot": ("", "knot knoten"), "galileo": ("", "galileo"),
    "dyne": ("dyn", "dyne"), "poundal": ("pdl", "poundal"),
    "torr": ("", "torr"), "millitorr": ("mTorr", "millitorr"), "barye": ("", "barye"),
    "millimeter_Hg": ("mmHg", ""), "centimeter_Hg": ("cmHg", ""), "inch_Hg": ("inHg", ""),
    "meter_H2O": ("mWS", ""), "millimeter_H2O": ("mmWS", ""),
    "standard_atmosphere": ("", "atmosphere atmosphäre"), "bar": ("", "bars"),
    "erg": ("erg ergs", ""), "calorie": ("cal", "calorie kalorie"), "kilocalorie": ("kcal", "kilocalorie kilokalorie"),
    "electron_volt": ("eV", "electronvolt elektronenvolt"), "kiloelectron_volt": ("keV", ""),
    "megaelectron_volt": ("MeV", ""), "therm": ("", "therm"), "kiloBtu": ("kBtu", ""),
    "poise": ("", "poise"), "centipoise": ("cP", "centipoise zentipoise"), "reyn": ("", "reyn"),
    "stokes": ("", "stokes"), "centistokes": ("cSt", "centistokes zentistokes"),
    "tex": ("tex", ""), "denier": ("", "denier"), "darcy": ("", "darcy"),
    "arcminute": ("arcmin", "arcminute bogenminute winkelminute"), "grade": ("gon", "gradian neugrad"),
    "arcsecond": ("arcsec", "arcsecond bogensekunde winkelsekunde"), "steradian": ("sr", "steradian steradiant"),
    "becquerel": ("Bq", "becquerel"), "gray": ("Gy", ""), "sievert": ("Sv", "sievert"),
}  # fmt: skip


def unit_table() -> dict[str, dict[str, Any]]:
    registry = pint.UnitRegistry()

    def entry(expression: str) -> list[object]:
        base = (1.0 * registry(expression)).to_base_units()
        dimension = [base.dimensionality[f"[{name}]"] for name in ("length", "mass", "time", "temperature")]
        return [float(f"{base.magnitude:.15g}"), dimension]

    def spelled(expression: str) -> list[str]:
        return " ".join(SPELLINGS[expression]).split()

    def by_spelling(rows: dict[str, tuple[str, str]], column: int) -> dict[str, str]:
        return {spelling: key for key, row in rows.items() for spelling in row[column].split()}

    prefixes = {name: entry(f"{name}meter")[0] for name in PREFIXES}
    products = (itertools.product(*map(str.split, groups)) for groups in PRODUCTS)
    return {
        "symbols": {symbol: entry(key) for symbol, key in by_spelling(SPELLINGS, 0).items()},
        "words": {word: entry(key) for word, key in by_spelling(SPELLINGS, 1).items()},
        "second": {word: entry(key) for key, words in SECOND_MEANINGS.items() for word in words.split()},
        "spins": {word: spin for spin, keys in SPINS.items() for key in keys for word in spelled(key)},
        "zeros": {
            word: round(registry.Quantity(0.0, scale).to("kelvin").magnitude, 12)
            for key, scale in SCALES.items()
            for word in spelled(key)
            if not word.startswith("Δ")
        },
        "prefix_symbols": {symbol: prefixes[key] for symbol, key in by_spelling(PREFIXES, 0).items()},
        "prefix_words": prefixes | {word: prefixes[key] for word, key in by_spelling(PREFIXES, 1).items()},
        "stems": {"symbols": STEMS[0], "words": STEMS[1] + " bar"},
        "products": {"".join(parts): " ".join(parts) for parts in itertools.chain(*products)},
        "pint_symbols": by_spelling(LEFT_TO_PINT, 0),
        "pint_words": by_spelling(LEFT_TO_PINT, 1),
    }


if __name__ == "__main__":
    sections = (
        f' "{name}": {{\n'
        + ",\n".join(f"  {json.dumps({key: row}, ensure_ascii=False)[1:-1]}" for key, row in section.items())
        + "\n }"
        for name, section in unit_table().items()
    )
    TARGET.write_text("{\n" + ",\n".join(sections) + "\n}\n", encoding="utf-8")
