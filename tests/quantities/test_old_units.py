import re

import pytest

from tutor.quantities.old_units import explain_old_units


@pytest.mark.parametrize(
    ("text", "explained"),
    [
        ("F = 3500\u00a0kp", ["kp"]),
        ("σ [kp/cm²]", ["kp", "kp/cm²"]),
        ("12 Mp·m and 40 PS", ["Mp", "PS"]),
        ("p = 8\u00a0at acts", ["at"]),
        ("p [at]", ["at"]),
        ("6 atü", ["atü"]),
        ("St 37 at 20 °C, looked at. 5 MPa, 3 kpsi, 30 PSI", []),
    ],
)
def test_just_the_units_that_appear_are_explained(text, explained):
    assert re.findall(r"(?:^|; )1\s(\S+)", explain_old_units([text], "en")) == explained
