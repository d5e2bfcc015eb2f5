"""What the notebook of the economics calls."""

from relave.chapters.economics.appraisal import appraisal, cash_flow, conclude, panel, sensitivity
from relave.chapters.economics.costs import (
    budget_table,
    delivery,
    economics,
    energy_summary,
    investment_summary,
    money_title,
    power_source,
    water_summary,
)
from relave.design.economics import DAY
