"""Measures speed and memory, as ratios within one run. docs/performance.md has the method and today's figures.

python benchmarks/run.py [alerts] [start] [lines] [jobs] [memory] [growth]
"""

import compileall
import csv
import gc
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from lxml import etree

import capvalidate
from capvalidate.values.codes import bch_remainder, xor_rotate_16

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
EXAMPLE = ROOT / "examples" / "flood-warning.xml"
COMMAND = [sys.executable, "-m", "capvalidate"]
RING = "46.1,7.0 46.1,7.4 46.4,7.4 46.4,7.0 46.1,7.0"


def cpu_seconds(work: Callable[[], object]) -> float:
    gc.collect()
    start = time.process_time()
    work()
    return time.process_time() - start


def wall_seconds(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=False)
    return time.perf_counter() - start


def peak_megabytes(command: list[str]) -> float:
    """Of the largest process, the command or one of its workers."""
    probe = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL);"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    return int(subprocess.check_output([sys.executable, "-c", probe, *command])) / 1024


def show(label: str, value: float, unit: str, at_most: float | None = None, at_least: float | None = None) -> None:
    verdict = ""
    if at_most or at_least:
        is_met = value <= at_most if at_most else value >= (at_least or 0)
        verdict = f"  (target {'<=' if at_most else '>='} {at_most or at_least:,}: {'met' if is_met else 'MISSED'})"
    print(f"{label:62} {value:10,.{0 if value >= 100 else 1}f} {unit}{verdict}", flush=True)


def fresh_validator() -> capvalidate.Validator:
    """Compiled, but with no memory of the values that it is about to see."""
    validator = capvalidate.Validator()
    for sample in (EXAMPLE, "ZCZC-WXR-TOR-039049+0030-0451200-KXMP/NWS-\nSS,1,087"):
        validator.validate(sample)
    return validator


def alerts() -> None:
    if not SHARED.is_dir():
        print(f"alerts: SKIPPED, since {SHARED} is absent")
        return
    import xmlschema

    folder, xsd = SHARED / "corpus" / "cap", SHARED / "reference-xsd" / "cap-1.2.xsd"
    with (folder / "SOURCES.tsv").open(encoding="utf-8") as index:
        rows = [
            row for row in csv.DictReader(index, delimiter="\t") if (row["kind"], row["version"]) == ("issued", "1.2")
        ]
    every = [(folder / row["file"]).read_bytes() for row in rows]
    floor, slow = etree.XMLSchema(etree.parse(xsd)), xmlschema.XMLSchema(xsd)
    warm = fresh_validator()
    tools: dict[str, Callable[[], Callable[[bytes], object]]] = {
        "floor": lambda: lambda data: floor.validate(etree.fromstring(data)),
        "capvalidate": lambda: fresh_validator().validate,
        "capvalidate, second pass": lambda: warm.validate,
        "xmlschema": lambda: lambda data: list(slow.iter_errors(etree.fromstring(data))),
    }
    try:
        from capvalidator import check_schema

        tools["WMO capvalidator"] = lambda: check_schema
    except ImportError:
        print("WMO capvalidator: SKIPPED, since it is not installed")

    for label, documents in (("all", every), ("small", [data for data in every if len(data) <= 10_000])):
        best = dict.fromkeys(tools, float("inf"))
        for round_number in range(15):
            for name, prepare in tools.items():
                if name != "xmlschema" or round_number < 3:
                    check = prepare()
                    best[name] = min(best[name], cpu_seconds(lambda: [bool(check(data)) for data in documents]))  # noqa: B023
        show(f"floor, {len(documents)} alerts ({label})", best["floor"] / len(documents) * 1e6, "us an alert")
        for name in list(tools)[1:]:
            show(
                f"  {name}",
                best[name] / best["floor"],
                "x floor",
                at_most=5 if name.startswith("capvalidate") else None,
            )


def start() -> None:
    commands = ([sys.executable, "-c", "import lxml.etree"], [*COMMAND, str(EXAMPLE)])
    floor, ours = map(min, zip(*([wall_seconds(command) for command in commands] for _ in range(20)), strict=True))
    show("cold start, one valid alert with a polygon", ours / floor, "x import lxml.etree", at_most=4)


def same_line(rng: random.Random) -> str:
    counties = [f"039{number:03}" for number in rng.sample(range(1, 176, 2), rng.randint(1, 7))]
    issued = f"{rng.randint(1, 365):03}{rng.randint(0, 23):02}{rng.randint(0, 59):02}"
    return f"EAS: ZCZC-WXR-{rng.choice(['TOR', 'SVR', 'FFW', 'RWT'])}-{'-'.join(counties)}+0030-{issued}-KXMP/NWS-"


def beacon_bits(rng: random.Random) -> int:
    """Bits 25 to 85 of a long standard-location message, from a new beacon at a new place."""
    return int(f"10{366:010b}0110{rng.getrandbits(24):024b}0{rng.randint(0, 360):09b}1{rng.randint(0, 720):010b}", 2)


def mt1_line(rng: random.Random) -> str:
    def angle(digits: int, most: int) -> str:
        return f"{rng.randrange(most):0{digits}}{rng.randrange(60):02}{rng.randrange(60):02}"

    body = f"MT1001{rng.randrange(512):03}AL{beacon_bits(rng) % 2**60:015X}23{angle(2, 90)}N{angle(3, 180)}W"
    return f"{body}{xor_rotate_16(body):04X}"


def mt6_line(rng: random.Random) -> str:
    first, second = beacon_bits(rng), 0b1101 << 22 | rng.getrandbits(22)
    bits = (first << 21 | bch_remainder(first, 0x26D9E3)) << 38 | second << 12 | bch_remainder(second, 0x1539)
    frame = f"FFFE2F{bits:030X}"
    return f"MT6001{rng.randrange(512):03}{frame}{xor_rotate_16(frame):04X}"


def lines() -> None:
    rng, count = random.Random(1), 30_000
    for label, make in (("SAME", same_line), ("MT1", mt1_line), ("MT6", mt6_line)):
        log = "\n".join(make(rng) for _ in range(count)).encode()
        report = capvalidate.validate(log)
        assert (report.messages, report.findings) == (count, [])
        validators = [fresh_validator() for _ in range(5)]
        seconds = min(cpu_seconds(lambda: each.validate(log)) for each in validators)  # noqa: B023
        show(f"{label}, every line different", count / seconds, "lines a second", at_least=30_000)


def write_alerts(folder: Path, count: int) -> None:
    """Every tenth has an error."""
    template = EXAMPLE.read_text(encoding="utf-8")
    for number in range(count):
        text = template.replace("FL-41", f"FL-{number}").replace("+01:00", "Z" if number % 10 == 0 else "+01:00", 1)
        subfolder = folder / f"{number // 1000:03}"
        subfolder.mkdir(exist_ok=True)
        (subfolder / f"{number}.xml").write_text(text, encoding="utf-8")


def jobs() -> None:
    with tempfile.TemporaryDirectory() as folder:
        write_alerts(Path(folder), 20_000)
        commands = [[*COMMAND, folder, "--format", "json", "--jobs", count] for count in "12"]
        one, two = map(min, zip(*([wall_seconds(command) for command in commands] for _ in range(3)), strict=True))
    show("20,000 files, one process", 20_000 / one, "files a second")
    show("20,000 files, two workers", one / two, "x faster", at_least=1.6)


def memory() -> None:
    with tempfile.TemporaryDirectory() as folder:
        write_alerts(Path(folder), 100_000)
        for format in ("text", "json"):
            show(f"100,000 files, {format}", peak_megabytes([*COMMAND, folder, "--format", format]), "MB", at_most=200)


def growth() -> None:
    text = EXAMPLE.read_text(encoding="utf-8")
    head, info = text.split("<info>")[:2]
    rng = random.Random(1)

    def ring(count: int) -> str:
        north = " ".join(f"{47 + index % 2 / 100:.2f},{7 + index / count:.7f}" for index in range(count))
        return text.replace(RING, f"46,7 {north} 46,8 46,7", 1)

    def feed(count: int) -> str:
        return f"<alerts>{text.partition('?>')[2] * count}</alerts>"

    inputs: dict[str, tuple[int, Callable[[int], str]]] = {
        "alerts in a file": (500, feed),
        "points": (20_000, ring),
        "info blocks": (1000, lambda count: f"{head}{f'<info>{info}' * count}</alert>"),
        "faults": (5000, lambda count: text.replace("<scope>", "<stray/>" * count + "<scope>")),
        "lines": (10_000, lambda count: "\n".join(same_line(rng) for _ in range(count))),
    }
    with tempfile.TemporaryDirectory() as folder:
        for label, (count, make) in inputs.items():
            seconds, megabytes = [], []
            for size in (count, 10 * count):
                path = Path(folder) / "input"
                path.write_text(make(size), encoding="utf-8")
                seconds.append(min(cpu_seconds(lambda: capvalidate.validate(path)) for _ in range(5)))  # noqa: B023
                megabytes.append(peak_megabytes([*COMMAND, str(path)]))
            show(f"ten times the {label} (from {count:,}): time", seconds[1] / seconds[0], "x")
            show("  memory", megabytes[1] / megabytes[0], "x")


if __name__ == "__main__":
    compileall.compile_dir(Path(capvalidate.__file__).parent, quiet=1)  # as pip does when it installs a package
    measures = {measure.__name__: measure for measure in (alerts, start, lines, jobs, memory, growth)}
    for name in sys.argv[1:] or measures:
        measures[name]()
