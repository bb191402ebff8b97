"""What a script may rely on: the package's names and signatures, the flags and the config's keys.

To record a release, install its wheel and run `python surface.py bgk > released.json`.
"""

import inspect
import json
import re
import subprocess
import sys

import bgk


def parameters(function):
    """The name, the kind and the default of each parameter. A required one has no default."""
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(function).parameters.values()
    ]


def python_names(owner=bgk, path="bgk"):
    """Each public name, with its parameters or its base classes where it has any."""
    names = {}
    public = getattr(owner, "__all__", None) or [n for n in dir(owner) if not n.startswith("_")]
    for name in public:
        value, full_name = getattr(owner, name), f"{path}.{name}"
        names[full_name] = {}
        if inspect.isclass(value) and issubclass(value, BaseException):
            names[full_name] = {"bases": [base.__name__ for base in value.__mro__]}
        elif inspect.isclass(value) or inspect.isfunction(value):
            names[full_name] = {"parameters": parameters(value)}
        if inspect.isclass(value) or inspect.ismodule(value):
            names |= python_names(value, full_name)
    return names


def printed(program, *arguments):
    return subprocess.run([program, *arguments], capture_output=True, text=True, check=True).stdout


def arguments_of(help_text):
    """Each flag and positional argument of one command's help, with what it takes."""
    usage = " ".join(
        re.search(r"^Usage: (.*?)\n\n", help_text, re.MULTILINE | re.DOTALL)[1].split()
    )
    body = help_text.partition("\nExample")[0]
    arguments = {}
    for entry in re.split(r"^(?=  -\w|      --\w|  [<\[][A-Z])", body, flags=re.MULTILINE)[1:]:
        head = re.match(r" *(?:(-\w), )?(--[\w-]+|[<\[]\w+[>\]])( \[?<)?", entry)
        text = " ".join(entry.split())
        listed = re.search(r"\[possible values: (.*?)\]", text)
        default = re.search(r"\[default: (\S+)\]", text)
        arguments[head[2]] = {
            "short": head[1],
            "takes_value": bool(head[3]),
            "required": f" {head[2]} " in f"{usage} " and not head[2].startswith("["),
            "default": default and default[1],
            "choices": listed[1].split(", ") if listed else re.findall(r" - ([\w-]+):", text),
        }
    return arguments


def command_arguments(program):
    commands = re.search(r"Commands:\n(.*?)\n\n", printed(program, "--help"), re.DOTALL)[1]
    return {
        f"{command} {name}": argument
        for command in re.findall(r"^  (?!help)(\w+)", commands, re.MULTILINE)
        for name, argument in arguments_of(printed(program, command, "--help")).items()
    }


def config_keys(schema, definitions, path=""):
    """The dotted path of each key that the JSON Schema describes."""
    keys = set()
    if "$ref" in schema:
        keys |= config_keys(definitions[schema["$ref"].rpartition("/")[2]], definitions, path)
    for name, inner in schema.get("properties", {}).items():
        keys |= {path + name} | config_keys(inner, definitions, f"{path}{name}.")
    for inner in [*schema.get("anyOf", []), *schema.get("oneOf", []), schema.get("items")]:
        if isinstance(inner, dict):
            keys |= config_keys(inner, definitions, path)
    return keys


def surface(program):
    schema = json.loads(printed(program, "schema"))
    definitions = schema.get("$defs") or schema.get("definitions")
    return {
        "python": python_names(),
        "command": command_arguments(program),
        "config": {key: {} for key in sorted(config_keys(schema, definitions))},
    }


if __name__ == "__main__":
    # One entry on each line keeps a later release's difference readable.
    parts = [
        f'"{part}": {{\n'
        + ",\n".join(f" {json.dumps(name)}: {json.dumps(v)}" for name, v in entries.items())
        + "\n}"
        for part, entries in surface(sys.argv[1]).items()
    ]
    print("{" + ",\n".join(parts) + "}")
