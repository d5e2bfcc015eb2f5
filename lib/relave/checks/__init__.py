"""Every check, stated once, on arrays. Each module of this folder is read, so a new check is one edit."""

import importlib
import pkgutil

from relave.checks.finding import Finding, governing
from relave.checks.margins import Margin, margins
from relave.checks.registry import CHECKS, LINE_CHAPTERS, Check, findings

for _module in pkgutil.iter_modules(__path__):
    importlib.import_module(f"{__name__}.{_module.name}")

__all__ = ["CHECKS", "LINE_CHAPTERS", "Check", "Finding", "Margin", "findings", "governing", "margins"]
