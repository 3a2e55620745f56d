"""The frozen program's entry point."""

import multiprocessing

if __name__ == "__main__":
    multiprocessing.freeze_support()  # Worker processes start by running this same program.

    from app.cli import main

    main()
