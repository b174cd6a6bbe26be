"""One module per `preinversion` command, imported only when that command runs."""
