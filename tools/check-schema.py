#!/usr/bin/python3
"""Holds docs/scene.schema.json to an independent validator: every scene passes, and every slip fails."""

import json
import re
import sys
from pathlib import Path

from jsonschema import Draft7Validator

ROOT = Path(__file__).resolve().parent.parent
FOLDERS = ("scenes", "scenes/gallery", "scenes/tutorial", "testdata/conformance", "formats/internal/scenefile/testdata")
SLIPS: list[object] = [
    {"camrea": {}},
    {"version": 2},
    {"size": [640]},
    {"size": [640.5, 480]},
    {"materials": {"red": {"shinyness": 8}}},
    {"materials": {"red": {"shading": "smooth"}}},
    {"meshes": {"ball": {"shape": "ball"}}},
    {"meshes": {"one": {"triangles": [[0, 1, -1]]}}},
    {"objects": [{"children": [{"translat": [0, 0, 0]}]}]},
    {"objects": [{"scale": "2"}]},
    {"lights": [{"colour": [1, 1, 1]}]},
    {"lights": [{"motion": {"orbit": {}}}]},
    {"light_fields": [{"count": 10}]},
]


def read_jsonc(path: Path) -> object:
    text = path.read_text(encoding="utf-8")
    for extra in (r"//[^\n]*|/\*.*?\*/", r",(?=\s*[]}])"):
        # Strings are matched first, and kept.
        text = re.sub(rf'("(?:\\.|[^"\\])*")|{extra}', lambda match: match[1] or "", text, flags=re.DOTALL)
    return json.loads(text)


def main() -> None:
    schema = json.loads((ROOT / "docs/scene.schema.json").read_text(encoding="utf-8"))
    Draft7Validator.check_schema(schema)
    validator = Draft7Validator(schema)
    scenes = {folder: sorted((ROOT / folder).glob("*.json")) for folder in FOLDERS}
    faults = [f"{folder} has no scenes" for folder, paths in scenes.items() if not paths]
    for paths in scenes.values():
        faults += [f"{path}: {error.message}" for path in paths for error in validator.iter_errors(read_jsonc(path))]
    faults += [f"the schema lets {json.dumps(slip)} pass" for slip in SLIPS if validator.is_valid(slip)]
    if faults:
        sys.exit("\n".join(faults))
    print(f"the schema accepts {sum(map(len, scenes.values()))} scenes and refuses {len(SLIPS)} slips")


if __name__ == "__main__":
    main()
