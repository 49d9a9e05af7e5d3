"""Rules, reports, and the command line on top of them."""
