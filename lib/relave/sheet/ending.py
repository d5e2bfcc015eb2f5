"""End a notebook early with no error: the rest of the cell is dropped, and later cells are passed over."""

import ast
import builtins
import sys
from typing import Any

_NOTICE = "_relave_ended"
"""Kept in the notebook's namespace, so that clearing that namespace resumes it."""


class _Ended(BaseException):
    """Unwinds the cell."""

    def _render_traceback_(self) -> list[str]:
        return []  # or IPython formats one for its history, which is slow


class _PassOver(ast.NodeTransformer):
    """Replaces a cell by the notice, unless it opens a sheet or needs nothing from the cells before it."""

    def visit_Module(self, node: ast.Module) -> ast.Module:
        if (notice := _shell().user_ns.get(_NOTICE)) is None:
            return node
        nodes = list(ast.walk(node))
        read = {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Load)}
        own = {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)} - {"sheet"}
        own |= {(n.asname or n.name).split(".")[0] for n in nodes if isinstance(n, ast.alias)}
        if "open_sheet" in read or read <= own | set(dir(builtins)):
            return node
        return ast.parse(f"display({{'text/markdown': {notice!r}}}, raw=True)")


def _shell() -> Any:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return shell if hasattr(shell, "kernel") else None


def _forgive(result: Any) -> None:
    if result is not None and isinstance(result.error_in_exec, _Ended):
        result.error_in_exec = None


def end(notice: str) -> None:
    """Outside a notebook, the program exits with status 0."""
    if (shell := _shell()) is None:
        raise SystemExit(0)
    if not any(isinstance(each, _PassOver) for each in shell.ast_transformers):
        shell.ast_transformers.append(_PassOver())
        shell.events.register("post_run_cell", _forgive)
    shell.set_custom_exc((_Ended,), lambda *error, **options: [])
    shell.user_ns[_NOTICE] = notice
    raise _Ended


def resume() -> None:
    if shell := _shell():
        shell.user_ns.pop(_NOTICE, None)
