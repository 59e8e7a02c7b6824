"""The catalog as short lists to pick from, with the common choice first and a line about each."""

from hoselay.catalog import pipes, titles
from hoselay.catalog.department import Department
from hoselay.catalog.examples import examples
from hoselay.catalog.hose import hose_label
from hoselay.interview.option import Option
from hoselay.layout.describe import describe, implied_pressure
from hoselay.layout.model import Layout
from hoselay.numerals import figures
from hoselay.report.pressure import round_flows
from hoselay.schema.records import FieldSpec
from hoselay.schema.values import Value
from hoselay.solve.network.build import basis_of
from hoselay.solve.network.hose_loss import loss_per_hundred
from hoselay.units import Units


def help_of(spec: FieldSpec, department: Department, units: Units) -> str:
    """A field's help, and its example in the region's hose and these units."""
    unit = units.bare[spec.value.kind].symbol if spec.value.kind else ""
    example = spec.example.format(example=examples(department, units), unit=unit)
    return f"{spec.help} {example}".strip()


def choices(
    value: Value, department: Department, units: Units, material: str = ""
) -> list[Option[str]]:
    """Each option's value is its name, as text. Sizes go by `material`."""
    title = value.titles.of
    match value.section:
        case "hose":
            return _hoses(department, units)
        case "appliance":
            return _appliances(department, units)
        case "nozzle":
            nozzles = {**department.own_nozzles, **department.region.nozzles, **department.nozzles}
            return [
                Option(
                    name,
                    title(name),
                    describe(nozzle, units, implied_pressure([nozzle], department)),
                )
                for name, nozzle in nozzles.items()
            ]
        case "material":
            return [
                Option(name, title(name), f"{each.series or 'by its bore'} · C {each.c:g}")
                for name, each in pipes.materials().items()
            ]
        case "size":
            return _sizes(titles.MATERIALS.name_for(material), units)
        case "fitting":
            return [
                Option(name, title(name), f"as much as {each.diameters:g} bores of pipe")
                for name, each in pipes.fittings().items()
            ]
        case "safety_factor":
            return [
                Option(f"{factor:g}", f"{factor:g}", use)
                for use, factor in pipes.safety_factors().items()
            ]
    return [Option(word, title(word)) for word in value.choices]


def _appliances(department: Department, units: Units) -> list[Option[str]]:
    options = []
    for name, each in department.appliances.items():
        loses = "loses up to" if each.from_flow else "loses"
        about = f"{each.use}; {loses} {units.show('pressure', each.loss)}"
        options.append(Option(name, name, about))
    return options


def _hoses(department: Department, units: Units) -> list[Option[str]]:
    basis, options = basis_of(Layout(), department, units), []
    # The rig's hose comes first, then the department's, the region's, and sizes in these units.
    carried = department.rig.hose or ()
    for hose in sorted(
        department.hoses.values(),
        key=lambda hose: (
            (*carried, hose.name).index(hose.name),
            hose.name not in department.own_hoses,
            [*department.region.hoses, hose.name].index(hose.name),
            hose.size.unit != units.bare["bore"],
        ),
    ):
        flow = round_flows([hose.usual_flow], units["flow"])[0]
        loss = units["pressure"].coarse(loss_per_hundred(hose, flow, basis))
        rate = (
            f"{loss} {units['pressure'].symbol} per 100 {units['length'].symbol} at "
            f"{units.show('flow', flow)}"
        )
        options.append(Option(hose.name, hose_label(hose.name), f"{hose.use} · {rate}"))
    return options


def _sizes(material: str, units: Units) -> list[Option[str]]:
    pipe = pipes.materials().get(material) or pipes.material("steel")
    bore = units["bore"]
    return [
        Option(
            str(size),
            size.label,
            f"bore {figures(bore.of(pipes.bore_of(pipe, size)))} {bore.symbol}",
        )
        for size in pipes.sizes_of(pipe, dn=units.bare["bore"].symbol == "mm")
    ]
