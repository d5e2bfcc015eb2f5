"""Write the key and criteria references, the schema and the table of units, so that none goes stale.

python tests/tools/case_reference.py
"""

import json
from typing import get_args

from relave import units
from relave.case import Case, schema
from relave.case.criteria import shipped
from relave.case.fields import Measure, is_list, reader_of, section_of
from relave.case.quantities import Pressure, Rate
from relave.case.references import cite
from relave.case.tables import TableReader
from relave.paths import DATA
from relave.text import Voice, q
from relave.text.markdown import pipe_table

DOCS = DATA.parent / "docs"
plain = Voice().plain


def _takes(info):
    reader = reader_of(info)
    if isinstance(reader, TableReader):
        columns = [
            f"`{name}{f' [{column.unit}]' if column.unit else ''}`"
            + ("" if column.required else " (optional)")
            for name, column in reader.columns.items()
        ]
        return "table: " + ", ".join(columns)
    if isinstance(reader, Measure):
        return {Pressure: "kPa, or m of fluid", Rate: "m3/h, or t/h of solids"}.get(
            reader.kind, reader.unit or "number"
        )
    if choices := schema.choices(info.annotation):
        return ", ".join(f"`{choice}`" for choice in choices)
    kinds = (info.annotation, *get_args(info.annotation))
    names = {int: "whole number", bool: "`true`, `false`", str: "text"}
    fallback = "list" if is_list(info) else "date" if "date" in str(info.annotation) else ""
    return getattr(reader, "unit", None) or next((names[kind] for kind in kinds if kind in names), fallback)


def _default(info):
    value = info.default
    if info.is_required():
        return "required"
    if isinstance(value, Pressure | Rate):
        return plain(value.amount())
    if isinstance(value, bool):
        return f"`{str(value).lower()}`"
    if isinstance(value, float):
        return plain(q(value, getattr(reader_of(info), "unit", "")))
    return f"`{value}`" if isinstance(value, str | int) and value != "" else ""


def _rows(model, prefix, seen):
    for name, info in model.model_fields.items():
        inner = section_of(info)
        key = prefix + name + ("[]" if inner and is_list(info) else "")
        meaning = f"{info.title}: {info.description}" if info.description else info.title
        if not inner:
            yield [f"`{key}`", meaning, _takes(info), _default(info)]
        elif inner in seen:
            yield [f"`{key}`", meaning, f"as `{seen[inner]}`", _default(info)]
        else:
            seen[inner] = key
            short = (
                f"keys; one value is {' and '.join(f'`{n}`' for n in inner.short_form)}"
                if inner.short_form
                else "keys"
            )
            yield [f"`{key}`", meaning, short, _default(info)]
            yield from _rows(inner, key + ".", seen) if name != "criteria" else ()


def case_keys():
    parts = [
        "# Keys of the case file",
        "Made from the model by `make docs`. A unit shows the kind of quantity: any of that kind will do.\n"
        "[The case file](case-file.md) has the rules, and [criteria](criteria.md) the keys under `criteria`.",
    ]
    groups = {}
    for row in _rows(Case, "", {}):
        top = row[0].strip("`").split(".")[0].removesuffix("[]")
        has_keys = section_of(Case.model_fields[top]) and top != "criteria"
        groups.setdefault(f"`{top}`" if has_keys else "Top level", []).append(row)
    for title, rows in groups.items():
        parts.append(f"## {title}\n\n" + pipe_table(["Key", "Meaning", "Takes", "Default"], rows, "llll"))
    return "\n\n".join(parts) + "\n"


def _rule(entry):
    value = entry.get("value")
    if isinstance(value, dict):
        value = "; ".join(f"{service} {limit or 'none'}" for service, limit in value.items())
    value = value or ("none" if "unit" in entry else "rule")
    return f"{value}, {entry.get('miss', 'fail')} ({plain(cite(entry['source']).text)})"


def criteria():
    text = (DOCS / "criteria.md").read_text(encoding="utf-8").partition("| Limit |")[0]
    rows = [
        [
            f"`{name}`",
            entry["title"],
            _rule(entry),
            _rule(entry | own) if (own := shipped("codelco").get(name)) else "",
        ]
        for name, entry in shipped("general").items()
    ]
    return (
        text
        + pipe_table(["Limit", "Meaning", "`general`", "`codelco`, where it differs"], rows, "llll")
        + "\n"
    )


USUAL_UNITS = (
    "% um µm cP psi hp HP rpm Hz s min h d day year years kWh MWh W K N J J/m3 L/min l/s m³/h tpd mca "
    "msnm °C Pa*s Pa/m 1/s kg/s m3/kg t/m3 g/cm3 kg/cm2 cm m3/d kg/m2 ms deg J/kg/K"
)


def unit_table():
    names = sorted({*USUAL_UNITS.split(), *units.US_CUSTOMARY, *units.US_CUSTOMARY.values()})
    lines = (f"{json.dumps(name)}: {json.dumps(units.scale_by_pint(name))}" for name in names)
    return "{\n" + ",\n".join(lines) + "\n}\n"


PAGES = {"case-keys.md": case_keys, "criteria.md": criteria}

if __name__ == "__main__":
    (DATA / "units.json").write_text(unit_table(), encoding="utf-8")
    for page, make in PAGES.items():
        (DOCS / page).write_text(make(), encoding="utf-8")
    (DATA / schema.FILE).write_text(schema.schema_text(), encoding="utf-8")
