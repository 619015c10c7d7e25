"""The chapter's formulas, by topic, each with its mistakes."""
