"""The list of commands. Each is a function of the same name, in one of the modules here."""

from importlib import import_module
from keyword import iskeyword

import typer

from ...agents.platforms import expand_wildcards
from .play import home

_EXAMPLES = """Examples:

redouble tour

redouble play you theory novice

redouble arena mine.py theory --games 100k

redouble solve --board triangle --doubles 1
"""

_MODULES = {
    "tour": ["tour"],
    "play": ["play", "learn", "drill", "explore"],
    "daily": ["daily"],
    "arena": ["arena", "sweep"],
    "solve": ["solve"],
    "bots": ["bots"],
    "thresholds": ["thresholds"],
    "odds": ["odds"],
    "history": ["review", "stats", "export", "import"],
    "network": ["host", "join"],
}


def run_command(words: list[str]) -> None:
    if words[0] == "solve":
        from .position import marked

        words = list(map(marked, words))
    app_for(words[0])(expand_wildcards(words), prog_name="redouble")


def app_for(first_word: str) -> typer.Typer:
    """Only the command that was named is loaded, if one was: the first frame waits for this."""
    app = typer.Typer(
        help="A game about backgammon's doubling cube. With no command, opens the home screen.",
        epilog=_EXAMPLES,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["--help", "-h"], "token_normalize_func": str.lower},
    )
    app.callback(invoke_without_command=True)(home)
    commands = {name: module for module, names in _MODULES.items() for name in names}
    for name in [first_word] if first_word in commands else commands:
        module = import_module(f".{commands[name]}", __package__)
        app.command(name)(getattr(module, f"{name}_" if iskeyword(name) else name))
    return app
