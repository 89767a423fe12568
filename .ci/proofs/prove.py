#!/usr/bin/env python3
"""Inspect bare-metal builds for panics, recursion, floats, an allocator, flash and stack.

Each check is then shown a build with that fault planted, and must object to it. With --table,
it only prints what each use takes.
"""

import graphlib
import os
import re
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path

HERE = Path(__file__).resolve().parent
CROSS = HERE / "../../examples/tools/cross"
M0, M4, RISCV = "thumbv6m-none-eabi", "thumbv7em-none-eabi", "riscv32imac-unknown-none-elf"
# Bytes of flash and of stack.
COST_CEILINGS = (9216, 1024)
CEILINGS = {
    "": COST_CEILINGS,
    "scan": COST_CEILINGS,
    "railway": (28672, 2048),
    "board": (28672, 2048),
    "live-board": (24576, 2048),
}

FLOAT = re.compile(r"__aeabi_([fd]|u?[il]2[fd])|__\w+[sd]f\d?\b|compiler_builtins::float|libm")
ALLOCATOR = re.compile(r"__rust_(\w+_)?(alloc|dealloc|realloc)|\balloc::|GlobalAlloc|malloc")
BRANCH = re.compile(r"(bl|b|cbn?z)(eq|ne|hs|lo|mi|pl|v[sc]|hi|ls|[gl][et])?(\.w)?")

# The features of each use in src/uses.rs.
USES = {
    "A cost": "",
    "A cost by a scan": "scan",
    "A cost, with a hook": "hook",
    "A cost by a scan, with a hook": "scan,hook",
    "An itinerary": "itinerary",
    "An itinerary, with a hook": "itinerary,hook",
    "An itinerary by a scan": "scan-itinerary",
    "A check": "check",
    "Reading text": "reader",
    "A journey on a railway": "railway",
    "A departure board": "board",
    "A live board, with its reader": "live-board",
}

# The symbols of each part of the crate, by the feature that uses it, and the uses that must link
# none of them. A cost has no feature.
PARTS = {
    "": (r"startrain::contest::solver::", ["scan", "railway"]),
    "scan": (r"startrain::contest::scan::", ["", "railway"]),
    "railway": (r"startrain::railway::planner::", ["", "scan", "board"]),
    "board": (r"startrain::railway::", ["", "scan"]),
    "live-board": (r"startrain::railway::live::", ["railway", "board"]),
}

CONTROLS = {
    "panics": "a panic is reachable",
    "recurses": "recursion",
    "dispatches": "recursion",
    "floats": "floating point",
    "allocates": "allocator",
    "bloats": "bytes of flash",
    "hoards": "bytes of stack",
}


class Fault(Exception):
    """A guarantee does not hold."""


@dataclass
class Function:
    name: str
    frame: int = 0
    callees: set[int] = field(default_factory=set)


def output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def build(target: str, feature: str = "", opt_level: str = "s") -> Path:
    command = [str(CROSS), target, "rustc", "--quiet", "--locked", "--release"]
    command += ["--target-dir", "target", "--example", "probe", "--features", feature]
    if "linux" in target:
        command += ["--", "-Clink-arg=-nostartfiles", "-Clink-arg=-lc"]
    else:
        command += ["--", "-Clink-arg=--emit-relocs"]
    environment = os.environ | {"CARGO_PROFILE_RELEASE_OPT_LEVEL": opt_level}
    built = subprocess.run(
        command, check=False, cwd=HERE, env=environment, stderr=subprocess.PIPE, text=True
    )
    if re.search("undefined .*a_panic_is_reachable", built.stderr):
        raise Fault("a panic is reachable")
    if built.returncode != 0:
        sys.exit(built.stderr)
    return HERE / "target" / target / "release/examples/probe"


def addresses_taken(program: Path) -> set[int]:
    """The functions whose addresses the program holds, which are all that a pointer can reach."""
    relocations = output("llvm-readelf", "--relocs", program)
    values = re.findall(r" R_ARM_(?:ABS32|THM_MOVW_ABS_NC) +(\w+)", relocations)
    # The address of a Thumb function is odd.
    return {int(value, 16) - 1 for value in values if int(value, 16) % 2}


def disassemble(program: Path) -> dict[int, Function]:
    """Each function, by its address, with every function that it may call or jump to."""
    symbols = output("llvm-nm", "--demangle", "--print-size", program)
    functions: dict[int, Function] = {}
    owners: dict[int, int] = {}
    for place, size, name in re.findall(r"^(\w+) (\w+) [tTW] (.*)", symbols, re.MULTILINE):
        start = int(place, 16)
        functions[start] = Function(name)
        owners |= dict.fromkeys(range(start, start + int(size, 16)), start)

    pointed_at = addresses_taken(program) & functions.keys()
    listing = output("llvm-objdump", "-d", "--no-show-raw-insn", program)
    for place, operation, operands in re.findall(
        r"^ +(\w+): *\t(\S+)\t(.*)", listing, re.MULTILINE
    ):
        # The padding between functions reads as branches.
        if (caller := owners.get(int(place, 16))) is None:
            continue
        function = functions[caller]
        function.frame += stack_taken(operation, operands)
        if operation.startswith(("blx", "bx")) and operands != "lr":
            function.callees |= pointed_at
        if BRANCH.fullmatch(operation):
            address = int(re.findall(r"0x[0-9a-f]+", operands)[0], 16)
            if owners[address] != caller or (operation == "bl" and address == caller):
                function.callees.add(owners[address])
    return functions


def stack_taken(operation: str, operands: str) -> int:
    """The bytes by which a Thumb-2 instruction moves the stack pointer down."""
    if operation.startswith("push"):
        return 4 * (operands.count(",") + 1)
    pattern = r"^sp, (?:sp, )?#(\w+)" if operation.startswith("sub") else r"\[sp, #-(\w+)\]!"
    amount = re.search(pattern, operands)
    return int(amount[1], 0) if amount else 0


def stack_bounds(program: Path) -> dict[str, int]:
    """The deepest stack under each function. There is one only without recursion."""
    functions = disassemble(program)
    calls = {start: function.callees for start, function in functions.items()}
    depths: dict[int, int] = {}
    try:
        for start in graphlib.TopologicalSorter(calls).static_order():
            below = max((depths[callee] for callee in calls[start]), default=0)
            depths[start] = functions[start].frame + below
    except graphlib.CycleError as cycle:
        raise Fault(f"recursion in {functions[cycle.args[1][0]].name}") from None
    return {functions[start].name: depth for start, depth in depths.items()}


def check_code(program: Path) -> None:
    symbols = output("llvm-nm", "--demangle", program)
    for kind, pattern in ("floating point", FLOAT), ("allocator", ALLOCATOR):
        if found := pattern.search(symbols):
            raise Fault(f"{kind}: {found[0]}")
    if not any("startrain::" in name for name in stack_bounds(program)):
        sys.exit(f"{program} does not hold the solver")


def flash_bytes(program: Path) -> int:
    """All code and constants, the compiler's helpers and the probe's few lines included."""
    sizes = output("llvm-size", "-A", program)
    return sum(map(int, re.findall(r"^\.(?:text|rodata|data) +(\d+)", sizes, re.MULTILINE)))


def check_use(feature: str) -> str:
    program, ceilings = build(M4, feature), CEILINGS.get(feature, COST_CEILINGS)
    check_code(program)
    flash, stack = flash_bytes(program), stack_bounds(program)["measured"]
    for what, used, ceiling in ("stack", stack, ceilings[1]), ("flash", flash, ceilings[0]):
        if used > ceiling:
            raise Fault(f"{used} bytes of {what} exceed {ceiling}")
    return f"{flash} bytes of flash, at most {stack} of stack"


def check_parts() -> None:
    symbols = {use: output("llvm-nm", "--demangle", build(M4, use)) for use in PARTS}
    for owner, (pattern, strangers) in PARTS.items():
        # The control: once its module has moved, a pattern would be missing from every build.
        if not re.search(pattern, symbols[owner]):
            sys.exit(f"{pattern} matches nothing even where that part is used")
        for use in strangers:
            if re.search(pattern, symbols[use]):
                raise Fault(f"a {use or 'cost'} links part of {pattern}")
    print(f"{M4}: a cost, a scan, a journey and the boards link only their own parts")


def table() -> None:
    """Print the table of memory-budget.md."""
    print("| Use | Cortex-M0 | Cortex-M4 | RV32IMAC | Cortex-M4 stack |")
    print("| --- | ---: | ---: | ---: | ---: |")
    for use, features in USES.items():
        figures = [flash_bytes(build(target, features)) for target in (M0, M4, RISCV)]
        figures.append(stack_bounds(build(M4, features))["measured"])
        print(f"| {use} | {' | '.join(f'{figure:,}' for figure in figures)} |")


def prove() -> None:
    for target in M0, M4:
        for opt_level in "3", "s":
            check_code(build(target, "everything", opt_level))
            print(f"{target}, opt-level {opt_level}: no panic, recursion, float or allocator")
    host = output("rustc", "--print", "host-tuple").strip()
    for target in M4, RISCV, host:
        build(target, "heap", "3")
        print(f"{target}, with a heap: no panic")
        try:
            build(target, "panics")
        except Fault:
            continue
        sys.exit(f"a planted panic went unnoticed on {target}")

    for use, features in USES.items():
        if features in CEILINGS:
            print(f"{M4}, {use.lower()}: {check_use(features)}")
    check_parts()

    for feature, objection in CONTROLS.items():
        try:
            verdict = "nothing: " + check_use(feature)
        except Fault as fault:
            verdict = str(fault)
        print(f"control that {feature}: found {verdict}")
        if verdict.startswith("nothing") or objection not in verdict:
            sys.exit(f"expected to find: {objection}")


if __name__ == "__main__":
    try:
        table() if sys.argv[1:] == ["--table"] else prove()
    except Fault as fault:
        sys.exit(f"guarantee broken: {fault}")
