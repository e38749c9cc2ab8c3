"""The default swarm on models in their natural units, with loose bounds or none."""

import tomllib
from pathlib import Path

import pytest
import tomli_w

import stackelberg as sb

MODELS = tomllib.loads(Path(__file__).with_name("realistic_models.toml").read_text("utf-8"))


@pytest.mark.parametrize("name", MODELS)
def test_the_closed_form_is_found(name, tmp_path):
    path = tmp_path / "model.toml"
    path.write_text(tomli_w.dumps({"players": MODELS[name]["players"]}), "utf-8")
    result = sb.solve(sb.load(path), "pso")
    assert result.objective == pytest.approx(MODELS[name]["best"], rel=1e-5, abs=0)
    course = [step.objective for step in result.history if step.objective is not None]
    assert course in (sorted(course), sorted(course, reverse=True))
    assert course[-1] == pytest.approx(result.objective)
