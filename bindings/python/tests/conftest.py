"""A shell starts its background jobs with Ctrl-C ignored, and their children inherit that."""

import signal

signal.signal(signal.SIGINT, signal.default_int_handler)
