VERSION = "0.1.0"

# Raise this whenever a change can move a computed figure: it marks every older run as stale.
ENGINE_VERSION = "1"
