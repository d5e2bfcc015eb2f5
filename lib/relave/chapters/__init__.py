"""For each chapter, what its notebook calls: tables, figures, the wording of its checks, and its panel."""
