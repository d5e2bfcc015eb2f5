"""A JSON Schema of the case, for editors to complete keys and mark misspelt ones.

It never refuses what Relave reads. Units, ranges and the rules between keys are left to `relave check`.
"""

import json
from typing import Any, Literal, get_args, get_origin

from pydantic.fields import FieldInfo

from relave.case.fields import Measure, Section, is_list, reader_of, section_of
from relave.case.model import Case
from relave.case.tables import TableReader
from relave.text import Voice, tr

Schema = dict[str, Any]
FILE = "case.schema.json"


def schema_text(voice: Voice | None = None) -> str:
    """The schema's file, with its titles in the reader's language."""
    builder = _Builder(voice or Voice())
    schema = {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": builder.voice.plain(tr("Case file of Relave")),
        **builder.section(Case),
        "definitions": builder.definitions,
    }
    return json.dumps(schema, indent=1, ensure_ascii=False) + "\n"


def choices(annotation: Any) -> list[Any]:
    """The values that a key may take, if they are listed."""
    if get_origin(annotation) is Literal:
        return list(get_args(annotation))
    return [choice for inner in get_args(annotation) for choice in choices(inner)]


class _Builder:
    def __init__(self, voice: Voice) -> None:
        self.voice = voice
        self.definitions: dict[str, Schema] = {}
        self.names: dict[type[Section], str] = {}

    def section(self, model: type[Section]) -> Schema:
        # A validator that sees the raw value may take forms that the fields do not tell of.
        validators = model.__pydantic_decorators__
        reshaped = {
            name
            for each in validators.field_validators.values()
            if each.info.mode != "after"
            for name in each.info.fields
        }
        keys = {info.alias or name: (info, name in reshaped) for name, info in model.model_fields.items()}
        schema: Schema = {"properties": {name: self.key(*each) for name, each in keys.items()}}
        own = validators.model_validators.keys() - Section.__pydantic_decorators__.model_validators.keys()
        if any(validators.model_validators[name].info.mode != "after" for name in own):
            return schema
        return schema | {
            "type": ["object", "null", *(("string", "number") if model.short_form else ())],
            "required": [name for name, (info, _) in keys.items() if info.is_required()],
            "additionalProperties": False,
        }

    def reference(self, model: type[Section]) -> Schema:
        if model not in self.names:
            name = model.__name__.strip("_")
            taken = name in self.names.values()
            self.names[model] = name = f"{name}{len(self.names)}" if taken else name
            self.definitions[name] = self.section(model)
        return {"$ref": f"#/definitions/{self.names[model]}"}

    def key(self, info: FieldInfo, reshaped: bool) -> Schema:
        schema: Schema = {"title": self.voice.gettext(info.title or "")}
        if info.description and self.voice.lang == "en":
            schema["description"] = info.description
        if isinstance(info.default, str | int) and info.default != "":
            schema["default"] = info.default
        takes = self.value(info)
        return schema | ({"anyOf": [takes, {}]} if reshaped and takes else takes)

    def value(self, info: FieldInfo) -> Schema:
        reader, kinds = reader_of(info), {info.annotation, *get_args(info.annotation)} - {type(None)}
        if isinstance(reader, TableReader):
            columns = (column.header(name) for name, column in reader.columns.items())
            text = tr("A file beside the case, or the columns {columns}.", columns=", ".join(columns))
            return {"description": self.voice.plain(text)}
        if isinstance(reader, Measure):
            schema: Schema = {"type": ["string", "number", "null"]}
            if reader.unit:
                text = tr("A number and a unit, such as {unit}.", unit=reader.unit)
                schema["description"] = self.voice.plain(text)
            return schema
        if reader:
            return {}
        if inner := section_of(info):
            if is_list(info):
                return {"type": ["array", "null"], "items": self.reference(inner)}
            return {"allOf": [self.reference(inner)]}
        if is_list(info) or any(get_origin(kind) is dict for kind in kinds):
            return {}
        if listed := choices(info.annotation):
            return {"examples": listed} if kinds & {str, int, float} else {"enum": [*listed, None]}
        if bool in kinds:
            return {"type": ["boolean", "string", "integer", "null"], "examples": [True, False]}
        if kinds & {str, int}:
            return {"type": ["string", "number", "boolean", "null"]}
        return {}
