"""Reading a download of numbers."""

import csv
import io
import zipfile


def files_in(download):
    with zipfile.ZipFile(io.BytesIO(download)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def numbers_in(download):
    [table] = [content for name, content in files_in(download).items() if name.endswith(".csv")]
    return list(csv.DictReader(table.decode("utf-8-sig").splitlines()))
