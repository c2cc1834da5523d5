"""Targets and tones beside the Praat plugin's, and resynthesis beside Praat's."""
from pathlib import Path

import numpy as np

from .common import Samples, cli, in_parallel, list_sounds, measure_duration, percent, praat, print_table, quote


def parse(text: str) -> Samples:
    return np.array([line.split() for line in text.splitlines()], float)


def parse_targets(text: str) -> Samples:
    targets: Samples = parse(text) / [1000, 1]
    return targets


def semitones(hz: Samples, reference: Samples) -> Samples:
    distance: Samples = np.abs(12 * np.log2(hz / reference))
    return distance


def follow_curve(targets: Samples, times: Samples) -> Samples:
    """Momel's quadratic spline."""
    place = np.interp(times, targets[:, 0], np.arange(len(targets)))
    share = place % 1
    return np.interp(np.floor(place) + np.where(share < 0.5, 2 * share ** 2, 1 - 2 * (1 - share) ** 2),
                     np.arange(len(targets)), targets[:, 1])


def list_tones(text: str) -> list[str]:
    return [line.split()[1] for line in text.splitlines() if line[:1].isdigit()]


def match_targets(ours: Samples, theirs: Samples) -> list[bool]:
    """Whether we have each of theirs, within 50 ms and a semitone."""
    return [bool(np.any((np.abs(ours[:, 0] - time) <= 0.05) & (semitones(ours[:, 1], hz) <= 1))) for time, hz in theirs]


def find_targets(sound: Path) -> list[bool]:
    return match_targets(parse_targets(cli("momel", sound.with_suffix(".Pitch")).stdout),
                         parse_targets(sound.with_suffix(".momel_auto").read_text()))


def measure_fit(sound: Path, fit: str | None) -> tuple[int, Samples]:
    """The number of targets, and each voiced frame's distance from their curve. Without a fit, the plugin's."""
    text = cli("momel", sound, "--fit", fit).stdout if fit else sound.with_suffix(".momel_auto").read_text()
    track = parse(cli("pitch", sound.with_suffix(".Pitch")).stdout)
    voiced, targets = track[track[:, 1] > 0], parse_targets(text)
    return len(targets), semitones(follow_curve(targets, voiced[:, 0]), voiced[:, 1])


def evaluate_targets(folder: Path, scratch: Path) -> None:
    sounds = list_sounds(folder, "*/*")
    same = [ours == theirs for sound in sounds for ours, theirs in zip(
        list_tones(cli("intsint", sound.with_suffix(".momel")).stdout), list_tones(sound.with_suffix(".intsint").read_text()))]
    print_table("Agreement with the plugin", ["What", "Result"], [
        ["Its targets that are found from its F0", percent((found for sound in sounds for found in find_targets(sound)), 1)],
        ["Its tones that are the same from its targets", f"{sum(same)} of {len(same)}"]])

    rows = []
    for fit in (None, "classic", "refined", "optimal"):
        counts, distances = zip(*in_parallel(lambda sound: measure_fit(sound, fit), sounds))
        rows.append([fit or "The plugin", sum(counts), f"{np.concatenate(distances).mean():.2f} semitones"])
    print_table("Fits, against Praat's F0", ["Fit", "Targets", "Mean distance"], rows)


def write_point_tier(path: Path, kind: str, duration: float, points: Samples) -> Path:
    path.write_text(f'File type = "ooTextFile"\nObject class = "{kind}"\n0 {duration} {len(points)}\n'
                    + "".join(f"{time} {value}\n" for time, value in points))
    return path


def resynthesise(sound: Path, stretched: bool, scratch: Path) -> list[Samples]:
    """For Melograph and for Praat: how far each frame is from the curve, as Praat tracks the result."""
    stem, duration = scratch / f"{sound.stem}-{stretched}", measure_duration(sound)
    targets = parse_targets(sound.with_suffix(".momel").read_text())
    times = np.arange(0, duration, 0.01)
    factors = 1.1 + 0.4 * np.sin(2 * np.pi * times / 1.5) if stretched else np.ones(len(times))
    rhythm = write_point_tier(stem.with_suffix(".DurationTier"), "DurationTier", duration, np.column_stack([times, factors]))
    melody = write_point_tier(stem.with_suffix(".PitchTier"), "PitchTier", duration,
                              np.column_stack([times, follow_curve(targets, times)]))
    ours, theirs = stem.with_suffix(".ours.wav"), stem.with_suffix(".theirs.wav")
    floor, ceiling = (sound.with_suffix(suffix).read_text().strip() for suffix in (".min_f0", ".max_f0"))

    cli("synth", sound, "--version", "momel", "--targets", sound.with_suffix(".momel"),
        *(["--durations", rhythm] if stretched else []), "-o", ours)
    praat(f"Read from file: {quote(sound)}\nmanipulation = To Manipulation: 0.01, {floor}, {ceiling}\n"
          + "".join(f"Read from file: {quote(path)}\nplusObject: manipulation\nReplace {kind} tier\n"
                    for kind, path in [("pitch", melody), ("duration", rhythm)][:1 + stretched])
          + f"selectObject: manipulation\nGet resynthesis (overlap-add)\nnowarn Save as WAV file: {quote(theirs)}\n")

    def judge(result: Path) -> Samples:
        pitch = result.with_suffix(".Pitch")
        praat(f"Read from file: {quote(result)}\nTo Pitch: 0.01, {floor}, {ceiling}\nSave as binary file: {quote(pitch)}\n")
        track = parse(cli("pitch", pitch).stdout)
        voiced = track[track[:, 1] > 0]
        old_times = np.interp(voiced[:, 0], 0.01 * (np.cumsum(factors) - factors), times)
        return semitones(voiced[:, 1], follow_curve(targets, old_times))

    return [judge(ours), judge(theirs)]


def evaluate_resynthesis(folder: Path, scratch: Path) -> None:
    rows = []
    for name, stretched in (("The Momel curve", False), ("The same, with durations from 0.7 to 1.5", True)):
        results = in_parallel(lambda sound: resynthesise(sound, stretched, scratch), list_sounds(folder, "*/*"))
        rows.append([name, *(percent(np.concatenate(errors) <= 0.5, 1) for errors in zip(*results))])
    print_table("Frames within half a semitone of the curve", ["Resynthesis of", "Melograph", "Praat"], rows)


def evaluate_momel(folder: Path, scratch: Path) -> None:
    """The reference program does not split at pauses, and has a fixed range. It also puts targets outside the track."""
    found = []
    for track in sorted(folder.glob("*.hz")):
        ours = parse_targets(cli("momel", track, "--pause", 0, "--hz-min", 60, "--hz-max", 750).stdout)
        theirs = parse_targets(track.with_suffix(".momel").read_text())
        inside = (theirs[:, 0] >= 0) & (theirs[:, 0] <= 0.01 * len(track.read_text().split())) & (theirs[:, 1] > 0)
        found += match_targets(ours, theirs[inside])
    print_table("Agreement with the reference Momel", ["What", "Result"],
                [["Its targets that are found from the same F0", percent(found, 1)]])
