"""Writes workbooks and CSV files into a folder, as pandas and XlsxWriter lay them out."""
import sys
import pandas as pd
import xlsxwriter

folder = sys.argv[1]

for mode in ("auto", "manual"):
    with xlsxwriter.Workbook(f"{folder}/formulas-{mode}.xlsx") as book:
        book.set_calc_mode(mode)
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["x", "twice", "given", "array"])
        for row, x in ((1, 0), (2, 4)):
            sheet.write_row(row, 0, [x, f"=A{row + 1}*2"])
            sheet.write_formula(row, 2, f"=A{row + 1}+1", None, x + 1)
        sheet.write_array_formula("D2:D3", "{=A2:A3*3}")

for kind, values in (("numbers", [[1, 2, 3], [4, 5, 6]]), ("words", [list("abc"), list("def")])):
    for index in (None, "key"):
        for levels in (None, ["top", "sub"]):
            columns = pd.MultiIndex.from_tuples([("A", "x"), ("A", "y"), ("B", "x")], names=levels)
            frame = pd.DataFrame(values, pd.Index(["p", "q"], name=index), columns)
            name = f"{folder}/levels-{kind}-{index}-{bool(levels)}"
            frame.to_excel(f"{name}.xlsx")
            if kind == "numbers" or not levels or index:
                frame.to_csv(f"{name}.csv")
