"""What the notebook of the barge calls."""

from relave.chapters.barge.closing import conclude, panel
from relave.chapters.barge.tables import curves, draft_note, drawing, floated, intake, loadings, masses, tanks
from relave.chapters.barge.words import page, state_name
from relave.design.barge import AXES, worst

checks = page.at
