"""`python -m rtts_voice.cli`"""

import sys

from . import main

sys.exit(main())
