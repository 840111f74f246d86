"""The `featcat` command."""

import signal
import sys

from . import _native


def main() -> int:
    """Runs the command that the process was started with, and gives its exit status."""
    # Python would only note a Ctrl-C, and act on it once `--watch` or the studio had ended.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run(["featcat", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
