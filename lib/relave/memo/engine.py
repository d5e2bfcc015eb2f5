"""The papermill engine that runs a notebook on a kernel which is already there."""

import logging
from collections.abc import Mapping
from typing import Any

import nbformat
from nbclient.exceptions import DeadKernelError
from nbformat import NotebookNode
from papermill.clientwrap import PapermillNotebookClient
from papermill.engines import Engine, NotebookExecutionManager, papermill_engines
from papermill.parameterize import parameterize_notebook

from relave.errors import InputError, Problem
from relave.memo.chapter import COLOUR
from relave.memo.crash import Crash
from relave.memo.kernel import Kernel
from relave.memo.notebooks import Notebook, source, tags
from relave.record import KEY
from relave.text import Message, listed, tr

_LOG = logging.getLogger("papermill")
_NOT_RUN: dict[str, Any] = {"outputs": [], "execution_count": None}
_KERNELSPEC = {"name": "python3", "display_name": "Python 3", "language": "python"}


class _Client(PapermillNotebookClient):
    def output(
        self, outs: list[NotebookNode], msg: dict[str, Any], display_id: str | None, cell_index: int
    ) -> Any:
        """A Sheet's own outputs are well formed, and the kernel would wait while each was validated."""
        content = msg["content"]
        if (
            KEY not in content.get("metadata", ())
            or self.clear_before_next_output
            or any(self.output_hook_stack.values())
        ):
            return super().output(outs, msg, display_id, cell_index)
        shown = {"output_type": msg["msg_type"], "metadata": content["metadata"], "data": content["data"]}
        outs.append(nbformat.from_dict(shown))
        return outs[-1]

    def execute_cell(self, cell: NotebookNode, index: int) -> None:
        super().execute_cell(cell, index)
        records = (output.get("metadata", {}).get(KEY) or {} for output in cell.get("outputs", ()))
        if any(record.get("kind") == "left_out" for record in records):
            del self.nb.cells[index + 1 :]


class ReusedKernel(Engine):
    @classmethod
    def execute_managed_notebook(cls, nb_man: NotebookExecutionManager, kernel_name: str, **kw: Any) -> None:
        kernel: Kernel = kw["kernel"]
        notebook: Notebook = kw["notebook"]
        client = _Client(nb_man, km=kernel.manager, log=_LOG, record_timing=False)
        # Left to itself, each notebook would open a client of its own and never close it.
        client.kc = kernel.fresh_client(folder := notebook.path.resolve().parent)
        try:
            client.execute()
        except DeadKernelError:
            started = [cell for cell in nb_man.nb.cells if cell.metadata.papermill.start_time]
            raise _crash(notebook, started[-1], tr("the Python kernel died.")) from None
        _raise_for_errors(notebook, nb_man.nb)
        kernel.clear(folder)


papermill_engines.register(KEY, ReusedKernel)
# All that papermill would warn of is raised here as an error.
_LOG.addHandler(logging.NullHandler())


def execute(notebook: Notebook, parameters: Mapping[str, Any], kernel: Kernel) -> NotebookNode:
    """With its outputs, less its panel and what follows its being left out or a `SystemExit(0)`."""
    if unknown := sorted(parameters.keys() - notebook.parameters):
        raise undeclared(notebook, unknown)
    # `papermill.execute_notebook` does the same, and also writes, reads and validates the notebook twice.
    prepared = _prepared(notebook)
    if parameters:
        prepared = parameterize_notebook(prepared, dict(parameters), engine_name=KEY)
    for cell in prepared.cells:
        cell.metadata.papermill = {}
    executed = ReusedKernel.execute_notebook(
        prepared, _KERNELSPEC["name"], progress_bar=False, kernel=kernel, notebook=notebook
    )
    for index, cell in enumerate(executed.cells):
        if cell.metadata.pop("papermill")["exception"]:
            del executed.cells[index + 1 :]
        cell.metadata.pop(KEY, None)
        cell.id = f"cell-{index}"
    executed.metadata.papermill = {"parameters": dict(parameters)}
    executed.metadata[KEY] = {"executed": True}
    return executed


def undeclared(notebook: Notebook, names: list[str]) -> InputError:
    message = tr(
        'The notebook does not take {names}. Assign each in a cell tagged "parameters".', names=listed(names)
    )
    return InputError(Problem(message, file=str(notebook.path)))


def _prepared(notebook: Notebook) -> NotebookNode:
    cells = []
    for number, cell in enumerate(notebook.content["cells"], start=1):
        if {"panel", "injected-parameters"}.isdisjoint(tags(cell)):
            metadata = {"tags": list(tags(cell)), KEY: {"number": number}}
            blank = _NOT_RUN if cell["cell_type"] == "code" else {}
            cells.append(
                cell | blank | {"id": f"cell-{number}", "source": source(cell), "metadata": metadata}
            )
    metadata = {"kernelspec": _KERNELSPEC, "papermill": {}}
    return nbformat.from_dict({"nbformat": 4, "nbformat_minor": 5, "metadata": metadata, "cells": cells})


def _raise_for_errors(notebook: Notebook, executed: NotebookNode) -> None:
    for cell in executed.cells:
        for output in cell.get("outputs", ()):
            if output.output_type != "error":
                continue
            if output.ename == "SystemExit" and output.evalue in ("", "0"):
                return
            if output.ename == "InputError":
                # The chapter has worded it already, in the reader's language.
                lines = output.evalue.splitlines()
                raise InputError(*(Problem(Message("{line}", {"line": line})) for line in lines))
            trace = COLOUR.sub("", "\n".join(output.traceback[1:]))
            raise _crash(notebook, cell, f"{output.ename}: {output.evalue}", trace)


def _crash(notebook: Notebook, cell: NotebookNode, error: Message | str, detail: str = "") -> Crash:
    message = tr(
        "Chapter {chapter} crashed in cell {cell} of {file}: {error}",
        chapter=notebook.key,
        cell=cell.metadata.get(KEY, {}).get("number"),
        file=notebook.path.name,
        error=error,
    )
    return Crash(message, detail or cell.source)
