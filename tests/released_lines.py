"""Quick lines in the grammar of release 1.0.0, and what a hoselay answers for them.

`samples/quick-lines-1.tsv` is this program's output under that release, at commit 038367c:

    python tests/released_lines.py 1500 > tests/samples/quick-lines-1.tsv
"""

import random
import sys
import tempfile

import hoselay

US = {
    "length": ["200", "50", "150'", "300 ft", "4x50", "2 x 100", "1,000", "20", "3", "60m", "75"],
    "size": [
        "1.75",
        "1 3/4",
        '1¾"',
        "2.5",
        "2-1/2 in",
        "3",
        "5",
        "1",
        "2",
        "45mm",
        "3-full",
        "B 75",
    ],
    "flow": ["150", "95", "250 gpm", "500", "60", "1000", "475lpm", "20"],
    "pressure": ["100", "50", "75 psi", "80", "150", "20", "7bar"],
    "tip": ["7/8", "15/16", "1 1/8", '1-1/4"', "1", "1.5", "2", "22mm"],
}
METRIC = {
    "length": ["60", "30 m", "4x15", "2x30", "100", "200ft", "45", "150"],
    "size": ["45", "65", "38 mm", "100", "70", "B 75", "c52", "C 42", "1.75", "125"],
    "flow": ["475", "230", "950 L/min", "1500", "100", "150gpm", "8 L/s"],
    "pressure": ["700", "350", "500 kPa", "100psi", "150", "6 bar"],
    "tip": ["22", "19 mm", "28", "12", "38", '7/8"'],
}
WORDS = {"us": US, "metric": METRIC, "bar": METRIC | {"pressure": ["7", "5", "3,5", "500kPa"]}}
ALONG = [
    *["{length} {size}", "{length} of {size} hose", "{length}, {size} line"] * 5,
    *["dual {length} {size}", "triple {length} {size}", "twin {length} of {size}"],
    *["{length} {size} c 10", "{length} 4 steel", "{length} DN100 copper 4 elbow-90 gate-valve"],
    *["up 30", "down 20", "uphill 10 m", "floor 3", "floor -1", "8th floor", "basement"],
    *["standpipe", "monitor", "deck gun", "ladder pipe", "aerial", "siamese", "reducer"],
    *["wye", "gated wye", "manifold", "eductor {flow}", "eductor {flow} 6% at {pressure}"],
]
OUTLETS = [
    *["{flow}@{pressure}", "{flow} at {pressure}", "tip {tip}"] * 2,
    *["fog {flow}", "{flow} fog", "auto {flow} at {pressure}", "{flow} @ {pressure} automatic"],
    *["{tip} tip", "sb {tip}@{pressure}", "{tip} smooth bore", "fog nozzle {flow} at {pressure}"],
    *["fdc", "fdc {pressure}", "fdc at {pressure} 750 gpm", "deliver {flow} at {pressure}"],
    *["head 5.6 at {pressure}", "combination", "forestry nozzle", "low-pressure", "150 gpm 75 psi"],
]
JOINTS = [" "] * 8 + [", ", " to ", " with a ", " then ", " to the "]


def random_line(rng, units):
    def phrase(choices):
        return rng.choice(choices).format(**{k: rng.choice(v) for k, v in WORDS[units].items()})

    def lay():
        phrases = [
            *(phrase(ALONG) for _ in range(rng.choice([0, 1, 1, 2, 2, 3, 4]))),
            phrase(OUTLETS),
        ]
        return "".join(each + rng.choice(JOINTS) for each in phrases[:-1]) + phrases[-1]

    text = lay()
    while rng.random() < 0.25:
        text += rng.choice([f" and {lay()}", f" and {lay()}", f" plus {lay()}", " plus crosslay 1"])
    return text


def main(count):
    rng = random.Random(1)
    sys.stdout.reconfigure(encoding="utf-8", newline="\n")
    with tempfile.TemporaryDirectory() as home:
        for _ in range(count):
            units = rng.choice(["us", "us", "metric", "bar"])
            text = random_line(rng, units)
            try:
                answer = hoselay.pump_pressure(text, units=units, home=home)
            except hoselay.HoselayError:
                continue
            print(units, text, f"{answer.pump_pressure:.7g}", f"{answer.flow:.7g}", sep="\t")


if __name__ == "__main__":
    main(int(sys.argv[1]))
