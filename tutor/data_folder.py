"""Where `exercises`, `tables` and `solutions` lie: inside the package once installed, else in the checkout."""

from pathlib import Path

_PACKAGED = Path(__file__).parent / "data"
BUILT_IN = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parents[1]
