from argparse import ArgumentParser, Namespace

from appraisal.plugins import registry
from appraisal.problems import InputError
from appraisal.text import msg
from preinversion.commands.streams import print_json
from preinversion.installed import register_plugins


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME", help="the example to print")


def run(arguments: Namespace) -> None:
    register_plugins()
    if arguments.name is None:
        for name in sorted(registry.example_files):
            print(f"{name:24}{registry.example(name)['name']}")
    elif arguments.name in registry.example_files:
        print_json(registry.example(arguments.name))
    else:
        names = ", ".join(sorted(registry.example_files))
        raise InputError(
            msg(
                "There is no example named {name}. The examples are: {names}.",
                name=arguments.name,
                names=names,
            )
        )
