"""`python -m analyzer` is `mcx-analyze`."""

from analyzer.cli.analyze import main

if __name__ == "__main__":
    main(prog_name="mcx-analyze")
