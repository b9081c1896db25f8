"""One name, however Tideover is installed: the library is `tideover.core`.

A wheel holds app.py, core/ and the rest inside this folder. A checkout holds them beside it, where
Streamlit Cloud expects them, so there the package looks one folder up as well.
"""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_APP_FOLDER = _PACKAGE if (_PACKAGE / "app.py").exists() else _PACKAGE.parent

if _APP_FOLDER != _PACKAGE:
    __path__.append(str(_APP_FOLDER))
