"""Summary to results: selection, rules, differences."""
