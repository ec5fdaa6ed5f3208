"""`python -m redouble`. This folder is installed as the top of the package."""

from redouble.tui.cli import main

main()
