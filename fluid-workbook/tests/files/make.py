"""Writes the workbooks of this folder. Needs openpyxl, XlsxWriter, xlwt and LibreOffice."""

import struct
import subprocess
import tempfile
import zipfile

import openpyxl
import xlsxwriter
import xlwt

# Each cell is a value and its number format. 45413 is 1 May 2024.
LOG = [[(heading, "General") for heading in ["time", "p [MPa]", "T [K]"]]] + [
    [(45413.25 + hour / 24, "yyyy-mm-dd hh:mm"), (p, "General"), (t, "General")]
    for hour, (p, t) in enumerate([(3, 300), (80, 300), (3, 500), (0.0035, 700)])
]
KINDS = [
    [(0.855, "0.0%"), (0.5, "0%"), (50, '0"%"')],
    [
        (12.5, '0.0 "barg"'),
        (-0.25, r"0.00\ \b\a\r\g"),
        (1200.5, '#,##0.0" m3/h"'),
        (3000, '0.0," MPa"'),
    ],
    [(45413, "yyyy-mm-dd"), (45413, "yyyy-mm-dd hh:mm"), (1 / 3, "hh:mm"), (1.5, "[h]:mm")],
    [("T  [°C] <&>", "General"), ("Δp\nline", "General"), (True, "General"), (1e-20, "0.00E+00")],
]


def xls(name, sheets, is_1904=False):
    book = xlwt.Workbook()
    book.dates_1904 = is_1904
    for title, rows in sheets.items():
        sheet = book.add_sheet(title)
        sheet.visibility = int(title == "hidden")
        for r, row in enumerate(rows):
            for c, (value, code) in enumerate(row):
                sheet.write(r, c, value, xlwt.easyxf(num_format_str=code))
    book.save(name)


def xlsx(name, sheets, is_1904=False):
    with xlsxwriter.Workbook(name, {"date_1904": is_1904}) as book:
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            sheet.set_column(0, 9, 20)
            if title == "hidden":
                sheet.hide()
            for r, row in enumerate(rows):
                for c, (value, code) in enumerate(row):
                    sheet.write(r, c, value, book.add_format({"num_format": code}))


def record(kind, layout="", *fields, tail=b""):
    """A record of MS-XLSB: its type and its length in groups of seven bits, and its fields."""

    def integer(n):
        return bytes([n]) if n < 128 else bytes([n & 127 | 128]) + integer(n >> 7)

    body = struct.pack("<" + layout, *fields) + tail
    return integer(kind) + integer(len(body)) + body


def wide(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def xlsb(name, sheets, is_1904=False):
    texts, codes, parts, tabs = [], ["General"], {}, b""
    links = [("styles", "styles.bin"), ("sharedStrings", "sharedStrings.bin")]
    for number, (title, rows) in enumerate(sheets.items(), 1):
        data = record(129) + record(148, "4I", 0, len(rows) - 1, 0, 3) + record(145)
        for r, row in enumerate(rows):
            data += record(0, "IIH3xI", r, 0, 300, 0)
            for c, (value, code) in enumerate(row):
                codes += [code] * (code not in codes)
                at = (c, codes.index(code))
                if isinstance(value, str):
                    data += record(7, "3I", *at, len(texts))
                    texts.append(value)
                elif isinstance(value, bool):
                    data += record(4, "II?", *at, value)
                elif isinstance(value, int):
                    data += record(2, "IIi", *at, value << 2 | 2)
                else:
                    data += record(5, "IId", *at, value)
        parts[f"xl/worksheets/sheet{number}.bin"] = data + record(146) + record(130)
        tabs += record(
            156, "II", title == "hidden", number, tail=wide(f"rId{len(links)}") + wide(title)
        )
        links.append(("worksheet", f"worksheets/sheet{number}.bin"))
    settings = record(153, "II", is_1904, 0, tail=wide(""))
    parts["xl/workbook.bin"] = (
        record(131) + settings + record(143) + tabs + record(144) + record(132)
    )
    items = b"".join(record(19, "x", tail=wide(text)) for text in texts)
    parts["xl/sharedStrings.bin"] = record(159, "II", len(texts), len(texts)) + items + record(160)
    ids = [0, *range(164, 163 + len(codes))]
    formats = b"".join(record(44, "H", id, tail=wide(code)) for id, code in zip(ids[1:], codes[1:]))
    styles = b"".join(record(47, "HH8xHH", 0, id, 0x1010, 1) for id in ids)
    parts["xl/styles.bin"] = b"".join(
        [
            record(278),
            record(615, "I", len(ids) - 1),
            formats,
            record(616),
            record(626, "I", 1),
            record(47, "HH8xHH", 0xFFFF, 0, 0x1010, 0),
            record(627),
            record(617, "I", len(ids)),
            styles,
            record(618),
            record(279),
        ]
    )
    schemas = "http://schemas.openxmlformats.org"
    for part, listed in [
        ("_rels/", [("officeDocument", "xl/workbook.bin")]),
        ("xl/_rels/workbook.bin", links),
    ]:
        parts[part + ".rels"] = (
            f'<Relationships xmlns="{schemas}/package/2006/relationships">'
            + "".join(
                f'<Relationship Id="rId{id}" Type="{schemas}/officeDocument/2006/relationships/{kind}" Target="{to}"/>'
                for id, (kind, to) in enumerate(listed)
            )
            + "</Relationships>"
        )
    parts["[Content_Types].xml"] = (
        f'<Types xmlns="{schemas}/package/2006/content-types">'
        '<Default Extension="bin" ContentType="application/vnd.ms-excel.sheet.binary.macroEnabled.main"/>'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/></Types>'
    )
    with zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED) as archive:
        for part, data in parts.items():
            archive.writestr(part, data)


def convert(name, ending):
    with tempfile.TemporaryDirectory() as profile:
        command = ["soffice", f"-env:UserInstallation=file://{profile}", "--headless"]
        subprocess.run([*command, "--convert-to", ending, name], check=True)


if __name__ == "__main__":
    # The second is in the epoch of 1904, whose days are numbered 1462 lower.
    old = [[(v - 1462 if code.startswith("yyyy") else v, code) for v, code in row] for row in KINDS]
    for write in [xlsx, xls, xlsb]:
        write(f"log.{write.__name__}", {"log": LOG})
        write(f"kinds.{write.__name__}", {"kinds": old, "hidden": LOG}, is_1904=True)
    convert("log.xlsx", "ods")
    convert("kinds.xlsx", "ods")

    # openpyxl saves no values of formulas, and LibreOffice computes them.
    book = openpyxl.Workbook()
    book.active.append(["=1+2", "=1-1", '="a"&"b"', '=""', "=1/0", "=1<2"])
    book.save("formulas.xlsx")
    convert("formulas.xlsx", "xls")
    convert("formulas.xlsx", "ods")
