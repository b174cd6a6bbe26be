"""The variable production cost (CVP) of running hydro plants, by two methods from Ecuador."""
