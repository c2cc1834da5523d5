"""Gives times to the labels of the ToDI course, whose index.tsv has cells of words and of tones between bars.

python3 -m evaluate.todi COURSE FOLDER writes each sound there, with a TextGrid."""
import csv
import shutil
import sys
from pathlib import Path

from .common import Interval, cli, in_parallel, measure_duration, read_tier, write_textgrid

FINAL_TONES = {"H%", "L%", "%"}


def place_tones(cells: list[list[str]], tones: list[str], words: list[Interval]) -> list[Interval]:
    """An accent goes on the longest word of its cell, and loses its mark of downstep."""
    placed: dict[float, str] = {}
    end = 0
    for cell, tone in zip(cells, tones):
        first, end = end, end + len(cell)
        if cell and "*" in tone:
            word = max(words[first:end], key=lambda word: word.end - word.start)
            placed[(word.start + word.end) / 2] = tone.replace("!", "")
        elif end > 0 and tone in FINAL_TONES:
            placed[words[end - 1].end] = tone
    return [Interval(time, time, tone) for time, tone in placed.items()]


def prepare(course: Path, folder: Path) -> list[Path]:
    def add(row: dict[str, str]) -> Path:
        sound = Path(shutil.copy(course / f"{row['name']}.flac", folder))
        text, grid = sound.with_suffix(".txt"), sound.with_suffix(".TextGrid")
        cells = [cell.split() for cell in row["words"].split("|")]
        text.write_text(" ".join(word for cell in cells for word in cell))
        cli("align", sound, "--text", text, "--language", "nl", "-o", grid)
        words = read_tier(grid, "words")
        if len(words) != sum(map(len, cells)):
            raise RuntimeError(f"{sound}: some words were not found.")
        write_textgrid(grid, measure_duration(sound), {"words": words},
                       {"tones": place_tones(cells, row["tones"].split("|"), words)})
        return sound

    folder.mkdir(parents=True, exist_ok=True)
    with open(course / "index.tsv", newline="") as index:
        return in_parallel(add, list(csv.DictReader(index, delimiter="\t", quoting=csv.QUOTE_NONE)))


if __name__ == "__main__":
    prepare(Path(sys.argv[1]), Path(sys.argv[2]))
