"""What every page shares: locale, headers, the menu, paging and error pages."""
