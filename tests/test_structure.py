import ast
from collections import Counter
from pathlib import Path

import heffter_tex

PACKAGE = Path(heffter_tex.__file__).parent


def test_no_type_name_has_two_meanings():
    names = Counter()
    for path in PACKAGE.rglob("*.py"):
        for node in ast.parse(path.read_text()).body:
            if isinstance(node, ast.ClassDef):
                names[node.name] += 1
            elif isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Name):
                name = node.targets[0].id
                names[name] += name.lstrip("_")[:2].istitle() and not name.isupper()
    assert [name for name, count in names.items() if count > 1] == []


def imported_by(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("heffter_tex."):
            target = PACKAGE.parent / node.module.replace(".", "/")
            yield target / "__init__.py" if target.is_dir() else target.with_suffix(".py")


def test_the_kinds_are_in_no_circle_of_imports():
    for start in (PACKAGE / "arrays/kinds").glob("*.py"):
        reached, waiting = set(), set(imported_by(start))
        while waiting:
            reached |= waiting
            waiting = {x for path in waiting for x in imported_by(path)} - reached
        assert start not in reached
