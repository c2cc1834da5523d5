"""Tunes, the ends of phrases, and accents, against people's labels."""
import shutil
from pathlib import Path
from typing import Callable

import numpy as np

from . import todi
from .common import (RATE, Interval, cli, in_parallel, list_sounds, measure_duration, percent, print_table, read_sound,
                     read_tier, run, shift, write_sound, write_textgrid)

N_FOLDS = 3
Pair = tuple[str, str]  # our label and the true one; empty for none


def train_folds(kind: str, language: str, sounds: list[Path], group: Callable[[Path], str],
                scratch: Path) -> list[tuple[Path, list[Path]]]:
    """Each model, with the sounds whose groups it has not heard."""
    groups = sorted(set(map(group, sounds)))
    folds = []
    for fold in range(N_FOLDS):
        unheard = [sound for sound in sounds if group(sound) in groups[fold::N_FOLDS]]
        cli("train", kind, "--language", language, "-o", scratch / f"{fold}.json", *sorted(set(sounds) - set(unheard)))
        folds.append((scratch / f"{fold}.json", unheard))
    return folds


def read_labels(sound: Path, tier: str) -> list[Interval]:
    return read_tier(sound.with_suffix(".TextGrid"), tier)


def label(command: str, sound: Path, scratch: Path, *options: object) -> list[Interval]:
    """Runs the command on a copy that has nothing but its words."""
    (scratch / "bare").mkdir(exist_ok=True)
    copy = Path(shutil.copy(sound, scratch / "bare"))
    write_textgrid(copy.with_suffix(".TextGrid"), measure_duration(sound), {"words": read_labels(sound, "words")})
    cli(command, copy, *options, "--force", "-o", result := copy.with_suffix(".result.TextGrid"))
    return read_tier(result, "tunes" if command == "stylise" else "tones")


def evaluate_tunes(folder: Path, scratch: Path) -> None:
    sounds = list_sounds(folder)
    true = {sound: read_labels(sound, "tunes")[-1].label for sound in sounds}

    def count_right(unheard: list[Path], *options: object) -> list[bool]:
        return in_parallel(
            lambda sound: label("stylise", sound, scratch, "--language", "en-us", *options)[-1].label == true[sound], unheard)

    folds = train_folds("tunes", "en-us", sounds, lambda sound: sound.name.split("_")[0], scratch)
    commonest = max(set(true.values()), key=list(true.values()).count)
    print_table(f"Nuclear tunes of {len(sounds)} utterances", ["Model", "Right"], [
        ["Trained on the other speakers", percent(
            right for model, unheard in folds for right in count_right(unheard, "--model", model))],
        ["The starting model", percent(count_right(sounds))],
        [f"Always {commonest}", percent(tune == commonest for tune in true.values())]])


def measure_f(pairs: list[tuple[bool, bool]]) -> str:
    return f"{2 * sum(a and b for a, b in pairs) / sum(a + b for a, b in pairs):.2f}"


def evaluate_phrases(folder: Path, scratch: Path) -> None:
    ours, pauses = [], []
    for sound in list_sounds(folder):
        words, units = read_labels(sound, "words"), read_labels(sound, "units")
        nuclear = [tune for tune in label("stylise", sound, scratch, "--language", "ru") if tune.label.startswith("NT")]
        for word, following in zip(words, words[1:]):
            true, found = (any(abs(item.end - word.end) < 0.02 for item in items) for items in (units, nuclear))
            ours.append((found, true))
            pauses.append((following.start - word.end >= 0.15, true))
    print_table(f"The {sum(true for _, true in ours)} ends of phrases within sentences", ["Found by", "F"],
                [["The starting model", measure_f(ours)], ["Pauses of 150 ms", measure_f(pauses)]])


def pair_up(words: list[Interval], ours: list[Interval], true: list[Interval]) -> tuple[list[Pair], list[Pair]]:
    """The accents and the boundary tones of each word."""
    def accent(word: Interval, tones: list[Interval]) -> str:
        return next((tone.label for tone in tones if "*" in tone.label and word.start <= tone.start < word.end), "")

    def boundary(word: Interval, tones: list[Interval]) -> str:
        return next((tone.label for tone in tones if "%" in tone.label and abs(tone.start - word.end) < 0.003), "")

    return ([(accent(word, ours), accent(word, true)) for word in words],
            [(boundary(word, ours), boundary(word, true)) for word in words])


def join_unevenly(sounds: list[Path], path: Path) -> Path:
    """One recording in which the utterances differ in loudness by up to 18 dB, and in speed by up to 30%."""
    pieces, words, tones = [], [], []
    random, time = np.random.default_rng(1), 0.0
    for sound in sounds:
        speed = round(random.uniform(1, 1.3), 2)
        run("sox", "-V1", "-R", sound, path, "gain", -3, "tempo", "-s", speed)
        samples = read_sound(path)
        pieces += [samples / samples.std() / 12 * 10 ** (-random.uniform(0, 18) / 20), np.zeros(RATE // 4)]
        words += shift(read_labels(sound, "words"), time, 1 / speed)
        tones += shift(read_labels(sound, "tones"), time, 1 / speed)
        time += len(samples) / RATE + 0.25
    write_textgrid(path.with_suffix(".TextGrid"), time, {"words": words}, {"tones": tones})
    return write_sound(path, np.concatenate(pieces))


def print_accents(title: str, accents: list[Pair], boundaries: list[Pair]) -> None:
    def share_right(pairs: list[Pair], unsure: bool | None = None) -> str:
        return percent(ours.lstrip("?") == true for ours, true in pairs if unsure in (None, ours.startswith("?")))

    def commonest(pairs: list[Pair]) -> str:
        labels = [true for _, true in pairs]
        return percent(true == max(set(labels), key=labels.count) for true in labels)

    named = [(ours, true) for ours, true in accents if true and ours.lstrip("?") not in ("", "*")]
    tones = [(ours, true) for ours, true in boundaries if ours and true]
    given = [(ours, true) for ours, true in accents + boundaries if ours.lstrip("?") not in ("", "*")]
    print_table(title, ["Decision", "Right", "Always the commonest"], [
        ["Whether a word has an accent", percent(bool(ours) == bool(true) for ours, true in accents),
         percent(not true for _, true in accents)],
        ["Accents that are found", percent(bool(ours) for ours, true in accents if true), ""],
        ["An accent's type, where one is given", share_right(named), commonest(named)],
        ["Boundaries that are found", percent(bool(ours) for ours, true in boundaries if true), ""],
        ["A boundary's tone", share_right(tones), commonest(tones)],
        ["Labels that are sure", share_right(given, False), ""],
        ["Labels that are unsure", share_right(given, True), ""]])


def evaluate_accents(course: Path, scratch: Path) -> None:
    sounds = todi.prepare(course, scratch / "todi")
    folds = train_folds("accents", "nl", sounds, lambda sound: sound.with_suffix(".txt").read_text().lower(), scratch)
    joined = [(model, [join_unevenly(unheard, model.with_suffix(".wav"))]) for model, unheard in folds]

    def judge(model: Path, sound: Path) -> tuple[list[Pair], list[Pair]]:
        ours = label("accents", sound, scratch, "--model", model, "--mark-unsure")
        return pair_up(read_labels(sound, "words"), ours, read_labels(sound, "tones"))

    for title, tests in (("Accents of single utterances", folds), ("The same, joined, quieter and faster", joined)):
        results = in_parallel(lambda test: judge(*test), [(model, sound) for model, unheard in tests for sound in unheard])
        print_accents(title, [pair for result in results for pair in result[0]],
                      [pair for result in results for pair in result[1]])


def evaluate_shapes(folder: Path, scratch: Path) -> None:
    def name_last_accent(sound: Path) -> Pair:
        accents = [tone.label for tone in label("accents", sound, scratch) if "*" in tone.label]
        return accents[-1] if accents else "", read_labels(sound, "tunes")[-1].label

    pairs = in_parallel(name_last_accent, list_sounds(folder))
    names = ["H*L", "L*H", "*", ""]
    print_table("The starting model's last accent in English utterances", ["Their tune", "H*L", "L*H", "*", "None"],
                [[tune, *(pairs.count((name, tune)) for name in names)] for tune in ("NT:fall", "NT:rise")])
