import sys

from hoselay.cli.main import main

sys.exit(main())
