"""What people read in place of the names that files, flags and JSON use.

A name that is already a plain word needs no entry. A title can be typed wherever its name can.
"""

from hoselay.schema.values import Titles

HOSES = Titles(
    {"3-full": "3 in full-bore", "38-unlined": "38 mm unlined", "65-unlined": "65 mm unlined"}
)
# Set-up offers these names for a department's nozzles, so they are nobody's own word.
OFFERED_NOZZLES = {
    "ourfog": "fog (ours)",
    "ourtip": "smooth bore (ours)",
    "ourauto": "automatic (ours)",
}
NOZZLES = Titles(
    {
        "main-branch": "main branch",
        "ldv": "LDV",
        "hohlstrahlrohr": "Hohlstrahlrohr",
        "hohlstrahlrohr-b": "Hohlstrahlrohr B",
        "cm": "CM",
        "cm-ohne": "CM ohne",
        "bm": "BM",
        "bm-ohne": "BM ohne",
        **OFFERED_NOZZLES,
    }
)
MATERIALS = Titles(
    {
        "steel-10": "schedule 10 steel",
        "steel-new": "new steel",
        "steel-used": "used steel",
        "ductile-iron": "ductile iron",
        "cast-iron": "cast iron",
        "cast-iron-old": "old cast iron",
        "pvc": "PVC",
        "hdpe": "HDPE",
    }
)
FITTINGS = Titles(
    {
        "elbow-90": "90° elbow",
        "elbow-45": "45° elbow",
        "tee-branch": "branch tee",
        "tee-run": "straight tee",
        "gate-valve": "gate valve",
        "check-valve": "check valve",
        "butterfly-valve": "butterfly valve",
        "ball-valve": "ball valve",
        "globe-valve": "globe valve",
    }
)
FLUIDS = Titles({"light-oil": "light oil"})
METHODS = Titles(
    {
        "underwriters": "Underwriters",
        "condensed-q": "condensed Q",
        "hazen-williams": "Hazen-Williams",
        "darcy-weisbach": "Darcy-Weisbach",
        "colebrook": "Colebrook",
        "swamee-jain": "Swamee-Jain",
        "blasius": "Blasius",
        "nfpa13": "NFPA 13",
    }
)
