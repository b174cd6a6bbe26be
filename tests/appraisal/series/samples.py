"""Synthetic files for the tests, and short ways to read them."""

import io
from datetime import date, datetime

import numpy as np
import openpyxl
import pandas as pd
import xlwt

from appraisal.series.choices import Choices
from appraisal.series.reader import read_series


def read(content, kind="flow", **choices):
    content = content.encode() if isinstance(content, str) else content
    return read_series(content, kind, Choices(**choices))


def pairs(reading):
    """As {"2020-01-01T00:00": value}."""
    stamps = np.datetime_as_string(reading.series.stamps, "m").tolist()
    return dict(zip(stamps, reading.series.values.tolist(), strict=True))


def stamps(reading):
    return list(pd.DatetimeIndex(reading.series.stamps))


def lines(times, header, row):
    """`row` is a format with the time `t` and its position `n`, from 1."""
    return "\n".join([header, *(row.format(t=t, n=n) for n, t in enumerate(times, start=1))])


def notices(reading):
    return {notice.code: str(notice.message) for notice in reading.notices}


def daily(values, header="fecha,caudal"):
    days = pd.date_range("2020-01-01", periods=len(values))
    return "\n".join([header, *(f"{d:%Y-%m-%d},{v}" for d, v in zip(days, values, strict=True))])


def hourly(values, header="time,value"):
    hours = pd.date_range("2020-01-01", periods=len(values), freq="h")
    return "\n".join([header, *(f"{h},{v}" for h, v in zip(hours, values, strict=True))])


def xlsx(**sheets):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return saved(workbook)


def xls(**sheets):
    workbook = xlwt.Workbook()
    as_date = xlwt.easyxf(num_format_str="yyyy-mm-dd hh:mm")
    for name, rows in sheets.items():
        sheet = workbook.add_sheet(name)
        for r, row in enumerate(rows):
            for c, cell in enumerate(row):
                sheet.write(r, c, cell, *[as_date] * isinstance(cell, date | datetime))
    return saved(workbook)


def ods(**sheets):
    content = io.BytesIO()
    with pd.ExcelWriter(content, engine="odf") as writer:
        for name, rows in sheets.items():
            pd.DataFrame(rows).to_excel(writer, sheet_name=name, header=False, index=False)
    return content.getvalue()


def saved(workbook):
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()
