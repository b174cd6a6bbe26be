"""What a cell of text holds: a number, a date, or a part of one."""
