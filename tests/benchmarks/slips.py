"""Counts the single wrong keys that give a confident wrong number: python -m tests.benchmarks.slips

A slip drops a key, doubles it, swaps it with the next, or hits a key beside it on a US keyboard.
"""

import tempfile

import hoselay

LAYS = (
    "200 1.75 150 at 100",
    "150 1.75 125 at 75",
    "250 1.75 tip 7/8",
    "200 1.75 tip 15/16",
    "300 2.5 tip 1-1/8",
    "200 2.5 250 at 50",
    "100 1.5 fog 95",
    "200 1.75 floor 3 auto 150",
    "400 2.5 up 40 tip 1",
    "4x50 1.75 160 at 50",
    "dual 200 3 monitor tip 1.5",
    "dual 100 3 standpipe floor 8 150 2.5 tip 1-1/8",
    "200 2.5 wye 150 1.75 tip 7/8 and 200 1.75 150 at 75",
    "dual 100 3 fdc 150",
    "1000 5 deliver 1000 at 20",
    "eductor 95 200 1.75 95 at 100",
    "crosslay 1 +100",
    "crosslay 2 +2 floor 3",
    "standpipe floor 14",
    "crosslay 1 tip 7/8",
)
KEY_ROWS = ("1234567890-=", "qwertyuiop[]", "asdfghjkl;'", "zxcvbnm,./")
TOO_FAR = 10  # psi
NO_CONFIDENCE = {"doubtful-input", "guessed-wording", "over-max-pressure"}


def beside(key):
    row = next((each for each in KEY_ROWS if key in each), key)
    at = row.index(key)
    return row[max(at - 1, 0) : at] + row[at + 1 : at + 2]


def slips(text):
    for at, key in enumerate(text):
        before, after = text[:at], text[at + 1 :]
        yield before + after
        yield before + key + key + after
        yield before + after[:1] + key + after[1:]
        yield from (before + other + after for other in beside(key))


def confident_pressure(text, home):
    try:
        answer = hoselay.pump_pressure(text, home=home)
    except hoselay.HoselayError:
        return None
    is_confident = not NO_CONFIDENCE & {warning["code"] for warning in answer.warnings}
    return answer.pump_pressure if is_confident else None


def main():
    tried, wrong = 0, []
    with tempfile.TemporaryDirectory() as home:
        for lay in LAYS:
            meant = confident_pressure(lay, home)
            assert meant, f"An ordinary lay was doubted: {lay}"
            for text in sorted(set(slips(lay)) - {lay}):
                tried += 1
                if abs((confident_pressure(text, home) or meant) - meant) > TOO_FAR:
                    wrong.append(text)
    print(*wrong, sep="\n")
    print(f"{len(wrong)} of {tried} slips, {len(wrong) / tried:.1%}, are over {TOO_FAR} psi off.")


if __name__ == "__main__":
    main()
