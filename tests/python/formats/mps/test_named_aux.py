"""An AUX file that does not lie beside its MPS file."""

import shutil

import pytest

import stackelberg as sb
from stackelberg.cli import main
from support.small_models import ROOT

RAID = ROOT / "tests/cases/mps_files/raid.mps"


def test_the_named_file_wins(tmp_path):
    mps, aux = (
        shutil.copy(RAID, tmp_path),
        shutil.copy(RAID.with_suffix(".aux"), tmp_path / "other"),
    )
    (tmp_path / "raid.aux").write_text("nonsense")
    assert sb.solve(sb.load(mps, aux=aux)).objective == sb.solve(sb.load(RAID)).objective
    assert main(["solve", mps, "--aux", str(aux)]) == 0


def test_mistakes(tmp_path):
    with pytest.raises(sb.FormatError, match="absent"):
        sb.load(RAID, aux=tmp_path / "absent.aux")
    with pytest.raises(sb.OptionError, match="single level"):
        sb.load(RAID, aux=RAID.with_suffix(".aux"), single_level=True)
    with pytest.raises(sb.OptionError, match="TOML"):
        sb.load(ROOT / "examples/vendor_and_shop.toml", aux=RAID.with_suffix(".aux"))
