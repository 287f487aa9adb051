import sys

from corruweb.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
