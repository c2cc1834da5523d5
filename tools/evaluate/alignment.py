"""Word edges against those that people placed: in single sentences, and where text and sound differ."""
from pathlib import Path

import numpy as np

from .common import (RATE, Interval, Samples, cli, in_parallel, list_sounds, percent, print_table, read_sound, read_tier,
                     shift, write_sound)

Piece = tuple[Samples, list[Interval]]  # either may be empty
SILENCE: Samples = np.zeros(0)


def align(sound: Path, words: list[Interval], scratch: Path, language: str = "en-us") -> tuple[Path, bool]:
    """The TextGrid, and whether there was a warning. An empty label starts a new line."""
    text = scratch / f"{sound.stem}.txt"
    text.write_text(" ".join(word.label or "\n" for word in words))
    done = cli("align", sound, "--text", text, "--language", language, "--force", "-o", text.with_suffix(".TextGrid"))
    return text.with_suffix(".TextGrid"), done.stderr != ""


def measure_errors(found: list[Interval], true: list[Interval]) -> list[float]:
    """For each true edge, the distance to the nearest of the same word."""
    return [min((abs(getattr(word, edge) - getattr(wanted, edge)) for word in found if word.label == wanted.label),
                default=np.inf) for wanted in true for edge in ("start", "end")]


def share_evenly(words: list[Interval]) -> list[Interval]:
    """The baseline: from the true start to the true end, each letter gets the same time."""
    edges = np.interp(np.cumsum([0] + [len(word.label) for word in words]), [0, sum(len(word.label) for word in words)],
                      [words[0].start, words[-1].end])
    return [Interval(start, end, word.label) for start, end, word in zip(edges, edges[1:], words)]


def print_sentences(title: str, sounds: list[Path], language: str, scratch: Path) -> None:
    texts = [read_tier(sound.with_suffix(".TextGrid"), "words") for sound in sounds]
    results = in_parallel(lambda i: align(sounds[i], texts[i], scratch, language), range(len(sounds)))
    ours = [error for (grid, _), true in zip(results, texts) for error in measure_errors(read_tier(grid, "words"), true)]
    even = [error for true in texts for error in measure_errors(share_evenly(true), true)]
    print_table(f"{title}: {len(sounds)} sentences", ["Word edges", "Within 50 ms", "Within 20 ms"],
                [[name, *(percent((error <= reach for error in errors), 1) for reach in (0.05, 0.02))]
                 for name, errors in (("Melograph", ours), ("Equal time for each letter", even))])

    wrong = in_parallel(lambda i: align(sounds[i], texts[i - 3], scratch, language)[1], range(len(sounds)))
    print_table("Warnings", ["The text is", "Warned of"],
                [["right", percent(warned for _, warned in results)], ["another sentence's", percent(wrong)]])


def evaluate_english(folder: Path, scratch: Path) -> None:
    print_sentences("English", list_sounds(folder), "en-us", scratch)


def evaluate_russian(folder: Path, scratch: Path) -> None:
    print_sentences("Russian", list_sounds(folder), "ru", scratch)


def level(samples: Samples) -> Samples:
    return samples * float(0.05 / samples.std())


def try_pieces(name: str, pieces: list[Piece], scratch: Path) -> list[str]:
    starts = np.cumsum([0] + [len(samples) / RATE for samples, _ in pieces])
    true = [word for (samples, words), start in zip(pieces, starts) if len(samples) for word in shift(words, start)]
    sound = write_sound(scratch / f"{name}.wav", np.concatenate([samples for samples, _ in pieces]))
    grid, warned = align(sound, [word for _, words in pieces for word in [*words, Interval(0, 0, "")]], scratch)
    return [name, percent(error <= 0.05 for error in measure_errors(read_tier(grid, "words"), true)),
            "yes" if warned else "no"]


def evaluate_mismatches(folder: Path, others: Path, scratch: Path) -> None:
    whole = [(level(read_sound(sound)), read_tier(sound.with_suffix(".TextGrid"), "words")) for sound in list_sounds(folder)]
    turns: list[Piece] = [(level(read_sound(sound)), []) for sound in list_sounds(others)[::3]]
    middle = len(whole) // 2
    cases = {
        "None": whole,
        "Five sentences are not spoken": [(SILENCE, words) if 0 <= i - middle < 5 else (samples, words)
                                          for i, (samples, words) in enumerate(whole)],
        "Every fifth sentence is not in the text": [(samples, words if i % 5 else [])
                                                    for i, (samples, words) in enumerate(whole)],
        "A minute of other speech": whole[:middle] + turns[:20] + whole[middle:],
        "Another speaker after every third sentence": [
            piece for i, own in enumerate(whole) for piece in [own] + turns[i // 3:i // 3 + (i % 3 == 2)]],
    }
    print_table(f"{len(whole)} sentences, joined", ["Mismatch", "Edges within 50 ms", "Warned"],
                in_parallel(lambda name: try_pieces(name, cases[name], scratch), cases))
