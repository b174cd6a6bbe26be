"""A run as a workbook whose cash flows are live formulas."""
