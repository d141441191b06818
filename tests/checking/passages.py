"""The measure of the prose reader: model-written, model-labelled passages in data/passages.

A passage with «right|wrong» must pass with the first and have a fault with the second. Any other is
true, and must have no fault. A topic that ends in "?" marks a known miss, which is not yet a fault.
`python -m tests.checking.passages [FILE...]` prints the counts and what is misjudged.
"""

import re
import sys
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from tests.checking.wordings import faults_of, report
from tests.support import DATA

SLOT = re.compile("«(.*?)\\|(.*?)»", re.DOTALL)


class Passage(NamedTuple):
    topic: str
    text: str

    def version(self, which):
        return SLOT.sub(lambda slot: slot[which], self.text)

    @property
    def has_a_slot(self):
        return bool(SLOT.search(self.text))


def passages(paths=None):
    for path in paths or sorted((DATA / "passages").glob("*.txt")):
        for part in re.split(r"^## ", Path(path).read_text(), flags=re.MULTILINE)[1:]:
            topic, _, text = part.partition("\n")
            yield Passage(topic.strip(), text.strip())


def outcome(text):
    found = report(text)
    if faults := [*faults_of(found), *found.errors]:
        return "fault", faults[0].text
    return ("warning", found.warnings[0].text) if found.warnings else ("nothing", "")


if __name__ == "__main__":
    counts = Counter()
    for passage in passages(sys.argv[1:]):
        for which, truth in ((1, "true"), (2, "false"))[: 1 + passage.has_a_slot]:
            said, message = outcome(passage.version(which))
            counts[truth, said] += 1
            if said != {"true": "nothing", "false": "fault"}[truth]:
                print(f"{truth}: {said}: {passage.text}\n    {message[:110]}")
    print(sorted(counts.items()))
