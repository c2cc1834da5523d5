"""Prints the tables of docs/measurements.md from the corpora that you name.

That page says where each corpus is to be had, and how its folder is laid out."""
import argparse
import sys
import tempfile
from pathlib import Path
from typing import Callable

from . import alignment, imitation, labels, melody, pitch

CORPORA = {
    "keele": "sounds with a reference F0 in NAME.f0.tsv, to which the tracker was not fitted",
    "rooms": "impulse responses of rooms",
    "babble": "one sound of several voices at once",
    "momel": "F0 tracks, NAME.hz, with the targets of the reference program in NAME.momel",
    "plugin": "a folder for each recording, with the files of the Momel-Intsint plugin",
    "speech": "any other read sentences",
    "timit": "English sentences with a tier of words",
    "tunes": "Goodhue and others (2016): SPEAKER_*.flac, with tiers of words and tunes",
    "children": "sentences by children",
    "phrases": "CORPRES: sounds with tiers of words and units",
    "todi": "the ToDI course: NAME.flac and index.tsv",
}

# Each is called with the folders of its corpora, and then with a scratch folder.
EVALUATIONS: dict[str, tuple[Callable[..., None], list[str]]] = {
    "f0": (pitch.evaluate_f0, ["keele", "rooms", "babble"]),
    "dialogues": (pitch.evaluate_dialogues, ["tunes", "rooms"]),
    "momel": (melody.evaluate_momel, ["momel"]),
    "targets": (melody.evaluate_targets, ["plugin"]),
    "resynthesis": (melody.evaluate_resynthesis, ["plugin"]),
    "words": (alignment.evaluate_english, ["timit"]),
    "russian-words": (alignment.evaluate_russian, ["phrases"]),
    "mismatches": (alignment.evaluate_mismatches, ["timit", "speech"]),
    "tunes": (labels.evaluate_tunes, ["tunes"]),
    "phrases": (labels.evaluate_phrases, ["phrases"]),
    "accents": (labels.evaluate_accents, ["todi"]),
    "shapes": (labels.evaluate_shapes, ["tunes"]),
    "imitation": (imitation.evaluate_verdicts, ["tunes"]),
    "children": (imitation.evaluate_children, ["children"]),
}


def main() -> None:
    parser = argparse.ArgumentParser("./dev evaluate", description=__doc__)
    for name, description in CORPORA.items():
        parser.add_argument(f"--{name}", type=Path, metavar="PATH", help=description)
    parser.add_argument("--only", nargs="+", choices=EVALUATIONS, default=list(EVALUATIONS), metavar="TABLE",
                        help=f"some of: {', '.join(EVALUATIONS)}")
    options = vars(parser.parse_args())

    for name in options["only"]:
        evaluate, corpora = EVALUATIONS[name]
        missing = [f"--{corpus}" for corpus in corpora if options[corpus] is None]
        if missing:
            print(f"Left out: {name}, which needs {' and '.join(missing)}.", file=sys.stderr)
            continue
        with tempfile.TemporaryDirectory() as scratch:
            evaluate(*[options[corpus] for corpus in corpora], Path(scratch))


try:
    main()
except (RuntimeError, OSError) as error:
    sys.exit(str(error))
