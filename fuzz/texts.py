"""Makes text of the fuzzer's bytes. Those above 127 stand for whole words of a language."""

from collections.abc import Iterator
from contextlib import contextmanager

TYPED = (
    "0¦1,5¦2.500¦ 000¦1e-300¦1e149¦·10⁻⁶¦^9¦^-9¦²¦½¦ 3/4¦√¦∛¦sqrt(¦sin¦cos²¦ln ¦exp ¦e^¦π¦−¦ = ¦≤¦→¦ca. "
    "¦ mm¦ N¦ kp¦ MPa¦ Nm¦ km^9¦ nm^9¦°C¦°¦′¦″¦%¦ rad/s¦ U/min¦F¦ l¦ k¦ d¦M_b¦σ_b¦hält¦ nicht¦ja¦ da ¦M8"
    "¦ (Zug)¦1a¦ 2b¦polieren¦٣¦\u00a0¦„¦ß¦İ"
    "¦°F¦ kips¦ lb¦ ft 3 in¦ mPa*s¦ µε¦ rpm¦ Hz¦ in ¦ Qm^9¦cot ¦atan2(¦max(¦ceil(¦; ¦log10("
)
AUTHORED = (
    "F¦l¦K¦M_b¦steel¦steel.R_e¦.group¦sample_bolts¦.F_zul¦['M8']¦'mild'¦0¦1e300¦1e-300¦[mm]¦[°C]¦ and ¦ or "
    "¦not ¦==¦<=¦true¦pi¦g_n¦if(¦case(¦mild=¦strong=¦min(¦sqrt(¦ceil(¦round_up(¦exp(¦first(¦interpolate("
    "¦circle_area(¦sample_lever(¦section(¦circle(l)¦rectangle(l,l)¦hole(¦polygon(¦angle(¦area(¦W_x(¦beam(l,"
    "¦clamp(0)¦pin(0)¦roller(l)¦load(l,F)¦moment(¦peak¦l/l"
    "¦solve(¦solve([¦root(¦x¦,x)¦,x,0,l)¦x*l==F*y¦atan2(¦cot(¦[°F]"
)
LINES = (
    "F¦l¦d¦M_b¦W¦W_erf¦sigma¦C¦T¦x¦alpha¦k¦k = ¦ = ¦ := ¦ = 0¦ΣM_A = 0: ¦0¦2¦0,1¦1e-300¦1e149¦^2¦^3¦^-200¦²¦√¦sqrt(¦sin("
    "¦cos ¦tan(¦atan2(¦ln(¦exp(¦ceil(¦max(¦; ¦|¦pi¦ g¦ mm¦ N¦ Nm¦ MPa¦°¦ °C¦ %¦ 1/min¦180¦9550"
)


def text_of(data: bytes, vocabulary: str) -> str:
    words = vocabulary.split("¦")
    return "".join(chr(byte) if byte < 128 else words[byte % len(words)] for byte in data)


@contextmanager
def naming(what: object) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        error.add_note(f"  input: {what!r:.400}")
        raise
