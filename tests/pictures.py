"""Remakes the manual's screenshots from the running app: python -m tests.pictures"""

import asyncio
import os
import re
import tempfile

from hoselay.store.data_folder import DataFolder
from tests.driver import running
from tests.helpers import ROOT

PICTURES = {
    "home": "down right right ] ]",
    "live": "space down space down",
    "builder": "f2 1 2 enter 3 2 1 enter 1 1 2 1 enter up up up up up up up",
    "editor": "«court» f3 down down down down",
    "board": "enter 2 t «750» enter a «court» enter a «300 2.5 tip 1-1/8» enter",
    "setup": "«setup» enter enter «Oak Hill» enter «Engine 7» down «1500» down «750» enter "
    "«Red crosslay» enter «1.75» enter «200» enter «15/16» enter «96» enter "
    "«Blue crosslay» enter enter enter «160@50» enter «85» enter "
    "«Bumper» enter enter «100» enter «150@75» enter «120»",
    "drill": "«drill» enter l l l «90» enter",
    "what-if": "«court» tab",
    "pipe": "«pipe» enter «4» down «100» down «500»",
}


async def take(name, keys):
    with tempfile.TemporaryDirectory() as folder:
        async with running(home=DataFolder(folder)) as operator:
            await operator.press(keys)
            await asyncio.sleep(1)  # plots are drawn once the keys stop
            picture = operator.app.export_screenshot(title="hoselay")
    # The manual is read offline, so it fetches no font.
    picture = re.sub(r"@font-face \{.*?\}|<!--.*?-->", "", picture, flags=re.DOTALL)
    picture = picture.replace("<svg ", '<svg xml:space="preserve" ', 1)
    picture = picture.replace("Fira Code,", "'DejaVu Sans Mono', Menlo, Consolas,")
    (ROOT / "docs" / "pictures" / f"{name}.svg").write_text(picture, encoding="utf-8")


if __name__ == "__main__":
    os.environ["TERM"] = "linux"  # plots in block characters, which any reader's font has
    for each in PICTURES.items():
        asyncio.run(take(*each))
