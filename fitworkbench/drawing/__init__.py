"""Between features and the page: find, create, place, write, follow and check."""
