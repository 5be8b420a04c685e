"""An equation that the student sets up, such as an equilibrium condition."""

from tutor.catalog.exercise.model import StepContext, Variant
from tutor.catalog.formats.step_specs import EquationSpec
from tutor.catalog.formulas.types import BOOL, Values
from tutor.catalog.kinds.formula import SymbolicStep
from tutor.catalog.typesetting.layout import Line
from tutor.language import Lang, Refusal, Text
from tutor.quantities.grammar.tree import Comparison, names_used


class EquationStep(SymbolicStep):
    spec: EquationSpec
    is_equation = True

    def __init__(self, spec: EquationSpec, context: StepContext) -> None:
        if spec.formula.count("==") != 1:
            raise _no_equation()
        super().__init__(spec, context, BOOL)
        if not isinstance(self.formula, Comparison) or self.formula.op != "==":
            raise _no_equation()
        self.sides = self.formula.left, self.formula.right
        used = [name for name in names_used(self.formula) if name in self.units]
        if not used:
            raise Refusal(
                "Die Gleichung enthält keines der Zeichen aus symbols.",
                "The equation holds none of the names in symbols.",
            )
        earlier = context.resolver.types
        self.known_symbols = tuple(name for name in used if earlier.get(name) == self.resolver.types[name])
        # Where every symbol has a value already, those of the latest one's dimension play the unknowns.
        if len(self.known_symbols) == len(used):
            latest = [found for name, found in earlier.items() if name in used][-1]
            self.known_symbols = tuple(name for name in used if earlier[name] != latest)
        self.needs += self.known_symbols

    @property
    def instruction(self) -> Text:
        listed = self.listed_symbols
        if self.needs:
            return Text(
                f"eine Gleichung in {listed}; Bekanntes als Zeichen oder als Zahl mit Einheit",
                f"an equation in {listed}; known values as symbols, or as numbers with units",
            )
        return Text(f"eine Gleichung in {listed}", f"an equation in {listed}")

    def result(self, variant: Variant, lang: Lang, values: Values) -> list[Line]:
        return [*self.forms(variant, lang, values)]


def _no_equation() -> Refusal:
    return Refusal(
        "Schreibe genau eine Gleichung zwischen Zahlen, mit „==“: A + B - F == 0.",
        "Write exactly one equation between numbers, with “==”: A + B - F == 0.",
    ).at("formula")
