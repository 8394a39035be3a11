"""What kind of file this is, told by its content and never by its name."""

import bz2
import gzip
import io
import lzma
import re
import zlib
from collections.abc import Callable
from typing import Any

from cartels.errors import InputError

ZIP = re.compile(rb"PK\x03\x04")
STATA = re.compile(rb"<stata_dta>|[\x66-\x73][\x00-\x02]\x01\x00")
COMPRESSED: dict[bytes, Callable[..., Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9]1AY": bz2.open,
    rb"\xfd7zXZ": lzma.open,
}
EXPORT = "export the table as CSV"
# How each file that is not read begins, what it is, and the way out.
FOREIGN = {
    rb"\xd0\xcf\x11\xe0": "an old Excel workbook (xls), or one with a password; save it as xlsx",
    rb"(?s)PK.{28}mimetypeapplication/vnd\.oasis": "an OpenDocument file (ods); save it as xlsx",
    rb"RD[ABX][23]\n|[ABX]\n\x00": (
        'an R data file; in R, save the table with write.csv(table, "table.csv")'
    ),
    rb"\$FL[23]": f"an SPSS file; {EXPORT}, or pass the DataFrame from pandas.read_spss",
    rb"\x00{12}\xc2\xea\x81\x60|HEADER RECORD\*{7}": (
        f"a SAS file; {EXPORT}, or pass the DataFrame from pandas.read_sas"
    ),
    rb"PAR1\x15": f"a Parquet file; {EXPORT}, or pass the DataFrame from pandas.read_parquet",
    rb"ARROW1\x00": f"a Feather file; {EXPORT}, or pass the DataFrame from pandas.read_feather",
    rb"MATLAB \d\.\d MAT": 'a MATLAB file; save the table with writetable(table, "table.csv")',
    rb"New MicroTSP|EViews File": f"an EViews workfile; {EXPORT}",
    rb"\x89HDF": f"an HDF5 file; {EXPORT}",
    rb"SQLite format": f"an SQLite database; {EXPORT}",
    rb"\x80[\x02-\x05]": f"a Python pickle; {EXPORT}, or pass the DataFrame itself",
    rb"%PDF-": "a PDF document; copy the table into a spreadsheet and save it as xlsx",
    rb"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd|(?s:.{257})ustar[ \x00]": "an archive; unpack it first",
    rb"(?i)(\xef\xbb\xbf)?\s*<(!doctype|html|table|\?xml)": (
        "a web page or XML; open it in a spreadsheet and save it as xlsx"
    ),
    rb'\s*(\[\s*)?\{\s*"': f"JSON; {EXPORT}, or pass the DataFrame from pandas.read_json",
}


def unpack(data: bytes, limit: float) -> bytes:
    """`data` without its compression, if any. A format that is not read is refused by its name."""
    for mark, opener in COMPRESSED.items():
        if re.match(mark, data):
            try:
                data = opener(io.BytesIO(data)).read(int(limit) + 1)
            except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
                raise InputError(f"this compressed file is incomplete ({error}).") from None
            if len(data) > limit:
                raise InputError(f"the file unpacks to more than the limit of {limit / 1e6:g} MB.")
    for mark, what in FOREIGN.items():
        if re.match(mark, data):
            raise InputError(f"this is {what}.")
    return data
