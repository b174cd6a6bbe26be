"""From costs and yearly streams to the cash flow and its indicators."""
