#!/usr/bin/env python3
"""Print C that compiles only if "startrain.h" still declares all that this released header does.

A `reserved` field may be put to use, and a struct that starts with its own size may grow.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path


def holds(condition: str, what: str) -> str:
    return f'_Static_assert({condition}, "{what} has changed");'


def struct_checks(name: str, body: str) -> Iterator[str]:
    old = f"struct released_{name}"
    yield f"{old} {{{body}}};"
    fields = re.findall(r"(\w+)(?:\[\d+\])?[,;]", re.sub(r"\(\*(\w+)\)\([^)]*\)", r"\1", body))
    relation = ">=" if fields[0] == "size" else "=="
    yield holds(f"sizeof({name}) {relation} sizeof({old})", f"the size of {name}")
    yield holds(f"_Alignof({name}) == _Alignof({old})", f"the alignment of {name}")
    for field in fields:
        if field != "reserved":
            types = ", ".join(f"__typeof__((({of} *)0)->{field})" for of in (name, old))
            place = f"offsetof({name}, {field}) == offsetof({old}, {field})"
            yield holds(f"{place} && __builtin_types_compatible_p({types})", f"{name}.{field}")


def checks(header: str) -> Iterator[str]:
    yield '#include "startrain.h"'
    for name, body in re.findall(r"typedef struct (\w+) \{(.*?)\}", header, re.DOTALL):
        yield from struct_checks(name, body)
    for name, value in re.findall(r"(STARTRAIN_\w+)(?: = | )(\d+u?|UINT32_MAX)\b,?\s*\n", header):
        if "VERSION" not in name:
            relation = ">=" if name == "STARTRAIN_MAX_COUNT" else "=="
            yield holds(f"{name} {relation} {value}", name)
    for name in re.findall(r"#define (\w+[A-Z])[ (]", header):
        yield f"#ifndef {name}\n#error {name} is gone\n#endif"
    # To declare a function again is an error if its type differs.
    for prototype, name in re.findall(r"^(\w.*(startrain_\w+)\([^;]*;)", header, re.MULTILINE):
        yield holds(f"sizeof &{name}", name)
        yield prototype


if __name__ == "__main__":
    released = re.sub(r"/\*.*?\*/", "", Path(sys.argv[1]).read_text(), flags=re.DOTALL)
    print("\n".join(checks(released)))
