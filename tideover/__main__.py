"""`python -m tideover`."""

from tideover.launch import main

if __name__ == "__main__":
    main()
