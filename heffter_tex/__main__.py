"""`python -m heffter_tex`."""

from heffter_tex.cli.main import main

if __name__ == "__main__":
    main()
