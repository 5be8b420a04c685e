import json

import pytest
import tomli
from jsonschema import Draft202012Validator

from tutor.data_folder import BUILT_IN


def test_the_scaffold_passes_strict_verification_and_is_never_overwritten(command, tmp_path):
    path = tmp_path / "Übung 1" / "tie-rod.toml"
    assert command("new", path).status == 0
    assert command("verify", path.parent, "--strict", "--variants", 5).status == 0
    assert "sigma = 95.49 MPa  [" in command("sample", path).out
    path.write_text("mine")
    assert command("new", path).status == 1 and path.read_text() == "mine"


@pytest.mark.parametrize(
    ("kind", "built_in_files", "sample"),
    [
        ("exercise", "exercises/k26/k26-*.toml", "stub-axle.toml"),
        ("table", "tables/m*.toml", "tables/sample_steels.toml"),
        ("glossary", "exercises/glossary/b*.toml", "glossary/sample.toml"),
        ("collection", "exercises/*/collection.toml", "collection.toml"),
    ],
)
def test_the_schema_accepts_real_files_and_refuses_unknown_keys(
    command, axle_file, kind, built_in_files, sample
):
    schema = json.loads(command("schema", kind).out)
    Draft202012Validator.check_schema(schema)
    validator, paths = (
        Draft202012Validator(schema),
        [*BUILT_IN.glob(built_in_files), axle_file.parent / sample],
    )
    assert len(paths) > 2
    for path in paths:
        document = tomli.loads(path.read_text(encoding="utf-8"))
        assert [error.message for error in validator.iter_errors(document)] == [], path
    assert not validator.is_valid(document | {"colour": "red"})
