"""Says what went wrong in a user's Python bot, in words that a student can act on."""

import linecache
import re
import traceback
from pathlib import Path

USER_MODULE = "redouble_bot_"
"""How the name of a module that was loaded from a user's file begins."""
GUARD = 'Put that under if __name__ == "__main__":'
_MISSING_CLASS = re.compile(r"Can't get attribute '(\w+)' on <module '(__main__|redouble\.)")


def cause_of(error: BaseException) -> str:
    """What a bot raised and where, to follow the word "it"."""
    own = [
        (frame.f_code, number, frame.f_globals["__file__"])
        for frame, number in traceback.walk_tb(error.__traceback__)
        if frame.f_globals.get("__name__", "").startswith(USER_MODULE)
    ]
    line = f" on line {own[-1][1]}" if own else ""
    raised = f"raised {type(error).__name__}{line}"
    if isinstance(error, SystemExit) and own and own[0][0].co_name == "<module>":
        statement = linecache.getline(own[0][2], own[0][1]).strip()[:60]
        return f"ends the program as it loads, on line {own[0][1]}: {statement}. {GUARD}"
    if isinstance(error, AttributeError) and (missing := _MISSING_CLASS.match(str(error))):
        return (
            f"loads a pickle{line} whose class {missing[1]} was defined in the script that saved "
            "it. Define the class in a module that both import, and save the pickle again"
        )
    if isinstance(error, FileNotFoundError) and own and isinstance(error.filename, str | Path):
        return f"{raised}: {_where_it_looked(Path(error.filename), Path(own[-1][2]))}"
    return f"{raised}: {str(error)[:200]}".removesuffix(": ")


def _where_it_looked(missing: Path, bot: Path) -> str:
    if missing.is_absolute():
        return f"there is no {missing}"
    if not (bot.parent / missing).exists():
        return f"there is no '{missing}' in {Path.cwd()}. Put it beside the bot"
    return (
        f"it looked for '{missing}' in {Path.cwd()}. "
        f"Open the one beside the bot as Path(__file__).parent / '{missing}'"
    )
