"""Many ratings of one system: the window, wear, scenarios, samples and selection."""
