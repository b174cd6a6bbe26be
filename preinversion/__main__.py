import sys

from preinversion.cli import main

sys.exit(main())
