"""F0 against a laryngograph's, and the separation of two speakers."""
import os
from pathlib import Path

import numpy as np

from .common import RATE, Samples, cli, in_parallel, list_sounds, percent, print_table, read_sound, run, write_sound

STEP = 0.01


def evaluate_f0(folder: Path, rooms: Path, babble: Path, scratch: Path) -> None:
    """The work is done in C, where the doubts and their remedies are at hand."""
    report = run("env", f"MG_BENCH_REFERENCE={folder.resolve()}", f"MG_BENCH_ROOMS={rooms.resolve()}",
                 f"MG_BENCH_BABBLE={babble.resolve()}", os.environ["MELOGRAPH_ACCURACY"]).stdout
    print("\nF0 and doubtful places\n", *(line for line in report.splitlines() if "%" in line or "flagged" in line), sep="\n")


def read_f0(path: Path, length: int, *options: object) -> Samples:
    """At every 10 ms from time 0."""
    rows = np.array([line.split() for line in cli("pitch", path, *options).stdout.splitlines()], float)
    hz: Samples = rows[np.clip(np.rint((np.arange(length) * STEP - rows[0, 0]) / STEP).astype(int), 0, len(rows) - 1), 1]
    return hz


def take_turns(speakers: list[list[Path]]) -> Samples:
    """A column for each voice. Every third turn starts before the last has ended."""
    voices = np.zeros((60 * RATE, 2))
    start = RATE // 2
    for turn in range(2 * min(8, *map(len, speakers))):
        samples = read_sound(speakers[turn % 2][turn // 2])
        start -= int(0.4 * RATE) if turn % 3 == 2 else -int(0.3 * RATE)
        voices[start:start + len(samples), turn % 2] += 0.05 * samples / samples.std()
        start += len(samples)
    return voices[:start + RATE // 2]


def leak(voices: Samples, response: Samples, decibels: int) -> Samples:
    length = len(voices)
    size = 2 * length
    spectrum = np.fft.rfft(response[int(np.argmax(np.abs(response))):], size)[:, None]
    echoes = np.fft.irfft(np.fft.rfft(voices, size, axis=0) * spectrum, axis=0)[:length]
    heard: Samples = voices + (echoes * voices.std(axis=0) / echoes.std(axis=0))[:, ::-1] * 10 ** (-decibels / 20)
    return heard + np.random.default_rng(1).normal(0, 1e-4, voices.shape)


def track_dialogue(voices: Samples, response: Samples, decibels: int, stem: Path) -> Samples:
    """For each frame of each speaker: the F0 of that voice alone, of the other alone, separated, and not separated."""
    length = int(len(voices) / RATE / STEP)
    alone = [read_f0(write_sound(stem.with_suffix(".alone.wav"), voice), length) for voice in voices.T]
    sound = write_sound(stem.with_suffix(".wav"), leak(voices, response, decibels))
    cli("analyse", sound, "--speakers", "channels")
    return np.vstack([np.column_stack([alone[i], alone[1 - i], read_f0(stem.with_suffix(f".{i + 1}.melograph"), length),
                                       read_f0(sound, length, "--channel", i + 1)]) for i in (0, 1)])


def evaluate_dialogues(folder: Path, rooms: Path, scratch: Path) -> None:
    sounds, responses = list_sounds(folder), list_sounds(rooms)
    names = sorted({sound.name.split("_")[0] for sound in sounds})[:20]
    speakers = [[sound for sound in sounds if sound.name.split("_")[0] == name] for name in names]
    rows = []
    for decibels in (18, 12, 8):
        own, other, *tracks = np.vstack(in_parallel(
            lambda i: track_dialogue(take_turns(speakers[2 * i:2 * i + 2]), read_sound(responses[i % len(responses)]), decibels,
                                     scratch / f"{decibels}-{i}"), range(len(speakers) // 2))).T
        for name, track in zip(("--speakers", "the channel alone"), tracks):
            right = np.abs(12 * np.log2(np.maximum(track, 1) / np.maximum(own, 1))) <= 1
            rows.append([f"{decibels} dB", name, percent(track[(own == 0) & (other > 0)] > 0, 1), percent(right[own > 0], 1),
                         percent(right[(own > 0) & (other > 0)])])
    print_table("Dialogues", ["The leak is weaker by", "Analysed with", "The other's frames that get an F0",
                              "Own frames within a semitone", "The same, in overlap"], rows)
