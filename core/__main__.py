"""`python -m dynnikov` runs the `dynnikov` command."""

import sys

if __name__ == "__main__":
    from dynnikov.cli import main

    sys.exit(main())
