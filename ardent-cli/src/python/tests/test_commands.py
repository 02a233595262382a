"""The functions against the command line."""

import html
from pathlib import Path

import astropy.units as u
import numpy as np
import pandas as pd
import pytest

import ardent_jvm as ardent

pytestmark = pytest.mark.filterwarnings("ignore::ardent_jvm.ArdentWarning")

NAME = "-@x \"a b\" 'c' <é星>"
GIANT = {"period_days": 40, "mass_earth": 300, "mean_longitude_deg": 0}
QUICK = {"period_range": (10, 60), "samples": 100, "bins": 2, "fine_bins": 4, "max_steps": 2000}


def test_the_example_gives_the_command_lines_numbers_and_figures(command_line):
    example = ardent.examples() / "toi1736.toml"
    quick = "--period-range 300,600 --samples 100 --bins 2 --fine-bins 4 --max-steps 50000"
    printed = command_line("run", example, *quick.split(), "--out", "typed").stdout
    data = np.loadtxt(
        example.with_name("toi1736-simulated-residuals.csv"), delimiter=",", skiprows=6
    )
    keys = (
        "period_days",
        "k_m_s",
        "ecc",
        "ecc_lower",
        "omega_deg",
        "inc_deg",
        "mean_longitude_deg",
    )
    rows = [(7.065, 4.34, 0.21, 0, 0, 90, 247.2), (570.3, 200.4, 0.362, None, 164.3, 70, 244)]
    planets = pd.DataFrame(rows, columns=keys)
    # A file's one instrument is named after the file, and the summary gives that name.
    velocities = (*data.T, ["toi1736-simulated-residuals"] * len(data))
    system = ardent.System(1.08, velocities, planets, name="TOI-1736 (simulated velocities)")

    result = ardent.run(system, **{**QUICK, "period_range": (300, 600), "max_steps": 50000})

    assert list(result.summary) == printed.splitlines()[:-1]
    assert len(result.excluded) > 0
    for name in ("limit-curve", "injections", "dynamical-limits", "stability-tests", "excluded"):
        typed = Path("typed", f"{name}.csv")
        assert (result.folder / typed.name).read_bytes() == typed.read_bytes()
        expected = pd.read_csv(typed, float_precision="round_trip")
        pd.testing.assert_frame_equal(
            result.tables[name], expected, check_exact=True, check_dtype=False
        )
    assert result.figures["limits"].read_bytes() == Path("typed/limits.png").read_bytes()
    assert html.escape(result.report) in result._repr_html_()


def test_names_stay_text_and_a_fit_finds_its_planet(arrays):
    time, noise, error = arrays
    rv = noise + 30 * np.sin(2 * np.pi * time / 12.34)
    instruments = np.array(["007", NAME])[np.arange(len(time)) % 2]
    velocities = (time * u.d, (rv * u.m / u.s).to("km/s"), error * u.m / u.s, instruments)
    planets = [{"name": NAME, "period_days": 12.3}]

    result = ardent.fit(
        ardent.System(1, velocities, planets, name=NAME, kind="raw"), out=NAME, no_plots=True
    )

    assert result.folder == Path(NAME).absolute()
    assert result.record["star"]["name"] == NAME
    (planet,) = result.tables["fit"].itertuples()
    assert planet.planet == NAME
    assert abs(planet.k_m_s - 30) < 3 * planet.k_m_s_err < 3
    residuals = result.tables["residuals"]
    assert residuals["instrument"].tolist() == instruments.tolist()
    assert residuals["time_days"].tolist() == time.tolist()


def test_limits_at_periods_are_a_table_and_write_nothing(arrays, command_line):
    result = ardent.detect(arrays, star_mass=0.9, at=[5.5, 30], period_range=(5, 40))
    assert result.folder is None
    assert not list(Path().iterdir())
    np.savetxt("rv.txt", np.column_stack(arrays), fmt="%.17g")
    words = "detect --rv rv.txt --star-mass 0.9 --at 5.5,30 --period-range 5,40"
    rows = [line.split(",") for line in command_line(*words.split()).stdout.splitlines()[1:]]
    assert result.tables["at"].to_numpy().tolist() == [list(map(float, row)) for row in rows]
    from_file = ardent.detect("rv.txt", star_mass=0.9, at=[5.5, 30], period_range=(5, 40))
    assert from_file.tables["at"].equals(result.tables["at"])


def test_either_limit_can_be_quoted_and_both_are_tabulated(arrays):
    quick = {"period_range": (10, 14), "samples": 100, "bins": 2, "no_plots": True}
    system = ardent.System(1, arrays)

    upper = ardent.detect(system, out="upper", inject_ecc="auto", **quick).tables["limit_curve"]
    found = ardent.detect(system, out="found", limit="detection", **quick).tables["limit_curve"]

    assert set(upper["data_limit_kind"]) == {"upper"}
    assert set(found["data_limit_kind"]) == {"detection"}
    assert upper["data_limit_earth"].tolist() == found["msini_upper_earth"].tolist()
    assert found["data_limit_earth"].tolist() == upper["msini95_earth"].tolist()


def test_what_is_not_stated_keeps_its_default(arrays):
    time, noise, error = arrays
    rv = noise + 0.1 * (time - time.mean()) + 200 * (np.arange(len(time)) == 20)
    quick = {"period_range": (10, 14), "samples": 100, "bins": 2, "no_plots": True}
    stated = ardent.System(1, (time, rv, error), trend="none", noise={"kernel": "white"})

    usual = ardent.detect(ardent.System(1, (time, rv, error)), out="usual", **quick)
    plain = ardent.detect(stated, out="plain", clip="off", **quick)

    assert [result.facts["observations"] for result in (usual, plain)] == [49, 50]
    assert any(line.startswith("Trend") for line in usual.record["details"])
    assert not any(line.startswith("Trend") for line in plain.record["details"])
    assert plain.record["noise"] == "white"


def test_a_result_outlasts_its_folder_and_warns_at_the_callers_line():
    file = Path("@-a b.toml")
    file.write_text(
        "[star]\nmass_sun = 1\n[[planets]]\nperiod_days = 40\nmass_earth = 3000\necc = 0.1\n"
        "ecc_lower = 0\nmean_longitude_deg = 0\n"
    )
    candidate = {"name": NAME, "period_days": 44, "mass_earth": 3000, "mean_longitude_deg": 30}
    with pytest.warns(ardent.ArdentWarning, match="using ecc_lower") as heard:
        first = ardent.check(file, add=candidate, orbits=100, no_plots=True)
    assert {warning.filename for warning in heard} == {__file__}
    assert first.warnings == tuple(str(warning.message) for warning in heard)

    second = ardent.check(file, orbits=1, no_plots=True)

    assert second.folder == first.folder
    assert second.tables["check"]["outcome"].tolist() == ["survived"]
    assert first.tables["check"][["system", "outcome"]].to_numpy().tolist() == [
        [str(file), "encounter"]
    ]
    assert NAME in first.tables["elements"]["planet"].tolist()
    with pytest.raises(ardent.BadInputError, match="now holds other results"):
        first.figure("elements")
    with pytest.raises(AttributeError, match="only the result of run"):
        first.excluded  # noqa: B018


def test_a_survey_names_its_failed_stars_and_gives_rates(arrays):
    np.savetxt("rv.txt", np.column_stack(arrays))
    catalogue = pd.DataFrame(
        {"hostname": ["007", "#2"], "rv_file": ["rv.txt", "absent.txt"], "st_mass": 1.0}
    )
    time, rv, error = arrays
    stars = [catalogue, ardent.System(1, (time, -rv, error), name="NA")]
    box = {"box": (10, 60, 3, 30), "no_plots": True}

    with pytest.warns(ardent.ArdentWarning, match="#2 failed.*absent.txt"):
        result = ardent.survey(
            stars, **QUICK, **box, map_cells=(2, 2), map_masses=(3, 30), limit_method="bins"
        )
    rates = ardent.occurrence(result, **box)

    assert result.tables["survey"]["star"].tolist() == ["007", "#2", "NA"]
    assert result.tables["survey"]["status"].tolist() == ["ok", "failed", "ok"]
    assert result.tables["survey"]["signal_periods_days"].tolist() == ["", "", ""]
    assert set(rates.tables["occurrence"]["stars"]) == {2}
    assert rates.tables["occurrence_stars"]["star"].tolist() == ["007", "NA"]
    assert "survey" not in rates.tables
    assert "occurrence" not in ardent.load(result.folder).tables


@pytest.mark.parametrize(
    ("planet", "options", "error", "cause"),
    [
        ({**GIANT, "ecc": 1.5}, {}, ardent.BadInputError, "ecc is 1.5"),
        ({**GIANT, "ecc": np.nan}, {}, ardent.BadInputError, "ecc"),
        (GIANT, {"orbit": 1}, ardent.BadInputError, "did you mean --orbits"),
        (GIANT, {"backend": "gpu", "device": 99}, ardent.BackendUnavailableError, "(?i)gpu|device"),
    ],
)
def test_a_failure_raises_with_its_cause(planet, options, error, cause):
    with pytest.raises(error, match=cause):
        ardent.check(ardent.System(1, planets=[planet]), **options)


def test_a_jvm_that_cannot_start_raises_with_what_it_said(monkeypatch):
    monkeypatch.setenv("ARDENT_JAVA_OPTS", "-XX:NoSuchFlag")
    with pytest.raises(ardent.ArdentError, match="NoSuchFlag"):
        ardent.check(ardent.System(1, planets=[GIANT]))


def test_the_installed_command_keeps_its_exit_codes(command_line):
    assert command_line("--version").stdout == f"ardent {ardent.__version__}\n"
    assert "absent.toml" in command_line("run", "absent.toml", code=2).stderr
    assert Path(ardent.__file__).with_name("py.typed").exists()


def test_raw_velocities_lead_to_their_planet_and_figures_have_captions(arrays):
    time, noise, error = arrays
    rv = noise + 150 * np.sin(2 * np.pi * time / 40)

    result = ardent.run((time, rv, error), star_mass=1, kind="raw", **QUICK)

    (planet,) = result.planets.itertuples()
    assert planet.period_days == pytest.approx(40, abs=0.1)
    assert 'kind = "raw"' in (result.folder / "system.toml").read_text()
    assert any(row.period_lo_days < 35 < row.period_hi_days for row in result.excluded.itertuples())
    assert "Stability was tested" in result.figure("limits").caption


def test_a_plan_takes_its_dates_from_a_table(arrays):
    dates = pd.DataFrame({"bjd": 2459400 + 3.3 * np.arange(50), "error": 1.0})

    result = ardent.plan(
        ardent.System(1, arrays), dates=dates, no_stability=True, no_plots=True, **QUICK
    )

    limits = result.tables["plan"].groupby("nights")["upper_earth"].median()
    assert limits[50] < 0.8 * limits[0]
    assert result.folder.name == "star-plan"
    assert [one["nights"] for one in result.facts["forecasts"]] == [0, 50]


def test_companions_take_paths_and_tables():
    image = pd.DataFrame({"separation_arcsec": [0.05, 5], "mass_jupiter": [7, 7]})
    system = ardent.System(
        1,
        astrometry={"hgca": ardent.examples() / "companions" / "hgca.csv"},
        imaging=[{"limits": image, "time_days": 2459000}],
    )

    result = ardent.companions(system, no_plots=True)

    limits = result.tables["companion_limits"].query("30 < a_au < 50")
    assert limits["imaging_limit_jupiter"].to_numpy() == pytest.approx(7)
    assert result.folder.name == "star-companions"
