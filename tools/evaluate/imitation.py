"""The verdicts of `imitate`, and the answers of the exercises by ear."""
import json
import random
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Iterable

import numpy as np

from .common import (RATE, Interval, cli, in_parallel, list_sounds, percent, praat, print_table, quote, read_sound,
                     read_tier, write_sound)

# The speakers on whom the thresholds were chosen.
TUNED_ON = set("s1072 s1322 s1451 s15 s1549 s1617 s1645 s1647 s1649 s1656 s1659 s1677 s618".split())
OF_WORDS = ("missing", "model’s words")
UNJUDGED = ("too much noise", "too creaky")


@dataclass(frozen=True)
class Utterance:
    sound: Path
    words: tuple[Interval, ...]
    tune: str

    @property
    def speaker(self) -> str:
        return self.sound.name.split("_")[0]

    @property
    def text(self) -> list[str]:
        return [word.label for word in self.words]


@dataclass(frozen=True)
class Verdict:
    similarity: float
    remarks: str

    def says(self, *phrases: str) -> bool:
        return any(phrase in self.remarks for phrase in phrases)


def list_utterances(folder: Path) -> list[Utterance]:
    return [Utterance(sound, tuple(read_tier(grid, "words")), read_tier(grid, "tunes")[-1].label.removeprefix("NT:"))
            for sound in list_sounds(folder) for grid in [sound.with_suffix(".TextGrid")]]


def imitate(model: Path, attempt: Path) -> Verdict:
    first, _, remarks = cli("imitate", model, attempt).stdout.partition("\n")
    return Verdict(float(first.split()[1]), remarks)


def judge_pairs(utterances: list[Utterance], suits: Callable[[Utterance, Utterance], bool]) -> list[Verdict]:
    pairs = [(a.sound, b.sound) for a in utterances for b in utterances if a.speaker != b.speaker and suits(a, b)]
    return in_parallel(lambda pair: imitate(*pair), random.Random(1).sample(pairs, min(len(pairs), 300)))


def area_under_curve(same: Iterable[Verdict], other: Iterable[Verdict]) -> str:
    differences = np.subtract.outer([v.similarity for v in same], [v.similarity for v in other])
    return f"{np.mean(np.sign(differences)) / 2 + 0.5:.2f}"


def change_voice(sound: Path, output: Path, formants: float, semitones: float, duration: float) -> Path:
    praat(f"""sound = Read from file: {quote(sound)}
        To Pitch: 0.01, 60, 750
        low = Get quantile: 0, 0, 0.25, "Hertz"
        high = Get quantile: 0, 0, 0.75, "Hertz"
        selectObject: sound
        pitch = To Pitch: 0.01, max (60, 0.7 * low), 2 * high
        median = Get quantile: 0, 0, 0.5, "Hertz"
        selectObject: sound, pitch
        Change gender: {formants}, median * 2 ^ ({semitones} / 12), 1, {duration}
        Save as WAV file: {quote(output)}""")
    return output


def judge_changed(utterances: list[Utterance], scratch: Path, change: Callable[[Utterance, Path], Path]) -> list[Verdict]:
    return in_parallel(lambda u: imitate(u.sound, change(u, scratch / f"{u.sound.stem}.wav")), utterances[::3])


def cut_last_word(utterance: Utterance, output: Path) -> Path:
    return write_sound(output, read_sound(utterance.sound)[:int(RATE * utterance.words[-1].start)])


def add_noise(utterance: Utterance, output: Path) -> Path:
    samples = read_sound(utterance.sound)
    return write_sound(output, samples + np.random.default_rng(1).normal(0, samples.std() / 10 ** 0.5, len(samples)))


def check_endings(utterances: list[Utterance], scratch: Path) -> tuple[str, str]:
    """The share of the falls and rises that “rise or fall?” is asked of, and how often its answer is the label."""
    plain = [u for u in utterances if u.tune in ("fall", "rise")]
    cli("lesson", *[u.sound for u in plain], "--force", "-o", page := scratch / "page.html")
    lesson = json.loads(re.findall(r'id="lesson">([^<]*)<', page.read_text())[0])
    right = [("rise", "fall")[q["answer"]] == plain[q["sentence"]].tune for q in lesson["questions"] if q["kind"] == "ending"]
    return f"{len(right) / len(plain):.0%}", percent(right)


def measure_speakers(utterances: list[Utterance], scratch: Path) -> dict[str, str]:
    plain = {"fall", "rise"}
    same = judge_pairs(utterances, lambda a, b: a.text == b.text and a.tune == b.tune)
    other = judge_pairs(utterances, lambda a, b: a.text == b.text and a.tune != b.tune)
    same_plain = [v for tune in sorted(plain)
                  for v in judge_pairs(utterances, lambda a, b: a.text == b.text and a.tune == b.tune == tune)[:100]]
    opposite = judge_pairs(utterances, lambda a, b: a.text == b.text and {a.tune, b.tune} == plain)
    other_words = judge_pairs(utterances, lambda a, b: a.text != b.text)
    cut = judge_changed([u for u in utterances if u.words[-1].start > 0.4], scratch, cut_last_word)
    shifted = judge_changed(utterances, scratch, lambda u, output: change_voice(u.sound, output, 1, 5, 1.35))
    asked, right = check_endings(utterances, scratch)
    return {
        "Area under the curve: a fall against a rise": area_under_curve(same_plain, opposite),
        "Area under the curve: all four tunes": area_under_curve(same, other),
        "Opposite tunes that get no remark": percent(not v.remarks for v in opposite),
        "Opposite tunes whose ending is named": percent(v.says("t the end") for v in opposite),
        "Other words that are noticed": percent(v.says(*OF_WORDS) for v in other_words),
        "A last word that is cut off, and noticed": percent(v.says(*OF_WORDS) for v in cut),
        "False: the same tune is said to go the other way": percent(v.says("where it should") for v in same_plain),
        "False: the same words are said to be wrong": percent(v.says(*OF_WORDS) for v in same),
        "False: the model, 5 semitones higher and 35% longer, gets a remark": percent(bool(v.remarks) for v in shifted),
        "False: the model in noise at 10 dB gets a remark, other than that it cannot be judged": percent(
            bool(v.remarks) and not v.says(*UNJUDGED) for v in judge_changed(utterances, scratch, add_noise)),
        "Falls and rises of which “rise or fall?” is asked": asked,
        "Its answers that agree with the label": right,
    }


def evaluate_verdicts(folder: Path, scratch: Path) -> None:
    utterances = list_utterances(folder)
    unseen = measure_speakers([u for u in utterances if u.speaker not in TUNED_ON], scratch)
    tuned = [u for u in utterances if u.speaker in TUNED_ON]
    seen = measure_speakers(tuned, scratch) if tuned else {}
    print_table("Imitation", ["", "Other speakers", "Those tuned on"],
                [(name, value, seen.get(name, "")) for name, value in unseen.items()])


def evaluate_children(folder: Path, scratch: Path) -> None:
    """The model is the child's own sentence, lowered to a man's pitch and formants."""
    verdicts = in_parallel(lambda sound: imitate(change_voice(sound, scratch / f"{sound.stem}.wav", 0.75, -13, 0.85), sound),
                           list_sounds(folder))
    print_table("Children", ["Attempts", "With no remark", "Not judged"],
                [(len(verdicts), sum(not v.remarks for v in verdicts), sum(v.says(*UNJUDGED) for v in verdicts))])
