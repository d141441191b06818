"""The command line: parse, call the library, print. Each command imports only what it needs."""
