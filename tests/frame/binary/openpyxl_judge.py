"""openpyxl as an independent writer and reader: `make FOLDER`, or `dump FILE...` to print every sheet as JSON."""
import datetime as dt, json, sys
from openpyxl import Workbook, load_workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.utils.datetime import CALENDAR_MAC_1904


def make(folder):
    for name in ("plain", "1904", "iso"):
        book = Workbook(iso_dates=name == "iso")
        if name == "1904":
            book.epoch = CALENDAR_MAC_1904
        sheet = book.active
        sheet.title = "Old"
        sheet.sheet_state = "hidden"
        book.create_sheet("Cover").append(["For internal use"])
        sheet = book.create_sheet("People")
        sheet.append(["Staff, spring"])
        sheet.merge_cells("A1:C1")
        sheet.append([])
        sheet.append(["name", "born", None, "zip", "shift", None, "paid"])
        sheet.append([None, "day", "at", None, "starts", "lasts"])
        for cells in ("A3:A4", "B3:C3", "D3:D4", "E3:F3", "G3:G4"):
            sheet.merge_cells(cells)
        rich = CellRichText("Zoë ", TextBlock(InlineFont(b=True), "<Ng>"))
        sheet.append([rich, dt.date(1990, 2, 28), dt.datetime(1990, 2, 28, 23, 59, 59, 123000), 2134, dt.time(8, 30), dt.timedelta(hours=26), True])
        sheet.append(["007", dt.date(2024, 12, 31), None, 90210, dt.time(0, 0, 1), dt.timedelta(minutes=1), "n/a"])
        sheet["D5"].number_format = sheet["D6"].number_format = "00000"
        sums = book.create_sheet("Sums")
        for row in (["x", "y"], [1.5, "=A2*2"], [2, "#DIV/0!"]):
            sums.append(row)
        book.active = 1
        book.save(f"{folder}/{name}.xlsx")


def plain(cell):
    if isinstance(cell.value, dt.datetime):
        return {"date": cell.value.isoformat(timespec="milliseconds") + "Z"}
    return {"formula": cell.value} if cell.data_type == "f" else cell.value


def dump(path):
    return {
        sheet.title: {"rows": [[plain(cell) for cell in row] for row in sheet.iter_rows()], "merges": sorted(map(str, sheet.merged_cells.ranges))}
        for sheet in load_workbook(path)
    }


if sys.argv[1] == "make":
    make(sys.argv[2])
else:
    json.dump([dump(path) for path in sys.argv[2:]], sys.stdout)
