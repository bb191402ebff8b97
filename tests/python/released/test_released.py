"""A script that was written against commit ca62595, which `released.json` records, still works."""

import copy
import json
import os
from pathlib import Path

import pytest
from surface import surface

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text())


def broken_calls(old, new):
    """The ways in which a call with the `old` parameters would fail or change with the `new`."""
    positional = [p for p in old if p[1] == "POSITIONAL_OR_KEYWORD"]
    if [p[:2] for p in new[: len(positional)]] != [p[:2] for p in positional]:
        yield "its positional parameters have changed"
    defaults = {name: default for name, _, default in new}
    for name, _, default in old:
        if name not in defaults:
            yield f"{name} is gone"
        elif default is not None and defaults[name] != default:
            yield f"{name} has another default"
    for name, kind, default in new:
        if default is None and not kind.startswith("VAR") and name not in [p[0] for p in old]:
            yield f"{name} is newly required"


def broken_uses(old, new):
    yield from broken_calls(old.get("parameters", []), new.get("parameters", []))
    for key in ("bases", "choices"):
        if not set(old.get(key, [])) <= set(new.get(key, [])):
            yield f"it has lost some of its {key}"
    for key in ("short", "default"):
        if old.get(key) is not None and new[key] != old[key]:
            yield f"its {key} has changed"
    if old.get("takes_value") != new.get("takes_value"):
        yield "whether it takes a value has changed"


def breaks(released, today):
    found = []
    for part, entries in released.items():
        for name, old in entries.items():
            new = today[part].get(name)
            reasons = ["it is gone"] if new is None else broken_uses(old, new)
            found += [f"{name}: {reason}" for reason in reasons]
    commands = {name.split()[0] for name in released["command"]}
    for name, new in today["command"].items():
        was_required = released["command"].get(name, {}).get("required")
        if new["required"] and not was_required and name.split()[0] in commands:
            found.append(f"{name}: it is newly required")
    return found


def test_every_released_name_flag_and_key_still_works():
    assert breaks(RELEASED, surface(os.environ["BGK"])) == []


@pytest.mark.parametrize(
    "change",
    [
        lambda s: s["python"].pop("bgk.Gas.density"),
        lambda s: s["python"]["bgk.slab.heat"]["parameters"].reverse(),
        lambda s: s["python"]["bgk.fit"]["parameters"].pop(),
        lambda s: s["python"]["bgk.run"]["parameters"].append(["new", "KEYWORD_ONLY", None]),
        lambda s: s["python"]["bgk.InputError"]["bases"].remove("ValueError"),
        lambda s: s["command"].pop("fit --error-column"),
        lambda s: s["command"]["slab <PROBLEM>"]["choices"].remove("sound"),
        lambda s: s["command"]["scattering --closure"].update(default="spectral"),
        lambda s: s["command"]["fit --instrument"].update(required=True),
        lambda s: s["config"].pop("gas.bulk_viscosity"),
    ],
)
def test_a_break_is_found(change):
    changed = copy.deepcopy(RELEASED)
    change(changed)
    assert len(breaks(RELEASED, changed)) == 1
