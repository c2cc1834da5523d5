"""What all the evaluations use: the programs, sounds, tiers and printed tables."""
import os
import re
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Iterable, Sequence, TypeVar

import numpy as np
from numpy.typing import NDArray

Samples = NDArray[np.float64]
Item = TypeVar("Item")
Result = TypeVar("Result")

RATE = 16000
SOUND_SUFFIXES = (".wav", ".flac")


@dataclass(frozen=True)
class Interval:
    start: float
    end: float
    label: str


def run(*words: object) -> subprocess.CompletedProcess[str]:
    done = subprocess.run([str(word) for word in words], capture_output=True, text=True,
                          env={**os.environ, "LANGUAGE": "en"})
    if done.returncode != 0:
        raise RuntimeError(f"{' '.join(map(str, words[:4]))}: {done.stderr.strip()}")
    return done


def cli(*words: object) -> subprocess.CompletedProcess[str]:
    return run(os.environ.get("MELOGRAPH_CLI", "melograph-cli"), *words)


def praat(script: str) -> str:
    with tempfile.NamedTemporaryFile("w", suffix=".praat") as file:
        file.write(script)
        file.flush()
        return run("praat", "--run", "--no-pref-files", file.name).stdout


def quote(path: Path) -> str:
    """As a string in a script of Praat's."""
    return '"' + str(path.resolve()).replace('"', '""') + '"'


def in_parallel(work: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(work, items))


def list_sounds(folder: Path, pattern: str = "*") -> list[Path]:
    sounds = sorted(path for path in folder.glob(pattern) if path.suffix.lower() in SOUND_SUFFIXES)
    if not sounds:
        raise RuntimeError(f"{folder} has no sounds named {pattern}.")
    return sounds


def read_sound(path: Path, rate: int = RATE) -> Samples:
    command = ["sox", "-V1", "-R", str(path), "-t", "f64", "-c", "1", "-r", str(rate), "-"]
    return np.frombuffer(subprocess.run(command, capture_output=True, check=True).stdout, np.float64)


def write_sound(path: Path, samples: Samples, rate: int = RATE) -> Path:
    """A second dimension holds channels. A sound that would clip is made quieter."""
    scaled = samples / max(1.0, float(np.abs(samples).max()) / 0.95)
    channels = 1 if samples.ndim == 1 else samples.shape[1]
    subprocess.run(["sox", "-V1", "-R", "-t", "f64", "-c", str(channels), "-r", str(rate), "-", "-b", "16", str(path)],
                   input=scaled.tobytes(), check=True)
    return path


def read_tier(path: Path, name: str) -> list[Interval]:
    """The labelled intervals or points of a TextGrid in either of Praat's text forms."""
    data = path.read_bytes()
    text = data.decode("utf-16" if data[:2] in (b"\xfe\xff", b"\xff\xfe") else "utf-8")
    values = iter(re.findall(r'"(?:[^"]|"")*"|(?<!\S)-?\d[-+.\de]*', text)[5:])
    for kind in values:
        own_name, _, _, count = (next(values) for _ in range(4))
        items = [[next(values) for _ in range(3 if kind == '"IntervalTier"' else 2)] for _ in range(int(count))]
        if own_name[1:-1] == name:
            return [Interval(float(item[0]), float(item[-2]), item[-1][1:-1].replace('""', '"'))
                    for item in items if item[-1] != '""']
    raise RuntimeError(f"{path} has no tier “{name}”.")


def percent(values: Iterable[float], decimals: int = 0) -> str:
    return f"{np.mean(list(values)):.{decimals}%}"


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n{title}\n\n| {' | '.join(header)} |\n|{'---|' * len(header)}")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)


def write_textgrid(path: Path, duration: float, intervals: dict[str, list[Interval]],
                   points: dict[str, list[Interval]] | None = None) -> Path:
    """The intervals need not touch."""
    def text(label: str) -> str:
        return '"' + label.replace('"', '""') + '"'

    lines = ['File type = "ooTextFile"', 'Object class = "TextGrid"', f"0 {duration} <exists>",
             str(len(intervals) + len(points or {}))]
    for name, items in intervals.items():
        edges = sorted({0.0, duration, *(min(time, duration) for item in items for time in (item.start, item.end))})
        labels = {item.start: item.label for item in items}
        lines.append(f'"IntervalTier" {text(name)} 0 {duration} {len(edges) - 1}')
        lines += [f"{start} {end} {text(labels.get(start, ''))}" for start, end in zip(edges, edges[1:])]
    for name, items in (points or {}).items():
        lines.append(f'"TextTier" {text(name)} 0 {duration} {len(items)}')
        lines += [f"{item.start} {text(item.label)}" for item in sorted(items, key=lambda item: item.start)]
    path.write_text("\n".join(lines) + "\n")
    return path


def shift(items: Iterable[Interval], seconds: float, factor: float = 1) -> list[Interval]:
    return [Interval(round(item.start * factor + seconds, 5), round(item.end * factor + seconds, 5), item.label)
            for item in items]


def measure_duration(path: Path) -> float:
    return float(run("soxi", "-D", path).stdout)
