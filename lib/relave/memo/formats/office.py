"""What Word's and Excel's files share: XML in a zip, here with no trace of when or where it was made."""

import datetime
import io
import re
import zipfile

EPOCH = datetime.datetime(1980, 1, 1)
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_STAMP = re.compile(rb"(<dcterms:(?:created|modified)\b[^>]*>)[^<]+")


def xml_safe(text: str) -> str:
    return _NOT_IN_XML.sub(" ", text)


def repeatable(archive: bytes, date: datetime.date | None) -> bytes:
    """The same archive, created and modified on the document's `date`, if it has one."""
    stamp = (date or EPOCH.date()).isoformat().encode() + b"T12:00:00Z"
    with zipfile.ZipFile(io.BytesIO(archive)) as old, zipfile.ZipFile(out := io.BytesIO(), "w") as new:
        for name in sorted(old.namelist()):
            content = old.read(name)
            if name == "docProps/core.xml":
                content = _STAMP.sub(rb"\g<1>" + stamp, content)
            entry = zipfile.ZipInfo(name, EPOCH.timetuple()[:6])
            entry.create_system = 0
            new.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return out.getvalue()
