"""One series out of the sheets of a workbook: a sheet for each year, or for each month.

Each sheet is read by itself, so that none passes for having another's columns or unit.
"""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from appraisal.problems import InputError, Notice
from appraisal.series.choices import NeedsAnswer, Question
from appraisal.series.files.workbooks import Sheet
from appraisal.series.inquiry import Inquiry, quoted
from appraisal.series.layout.captions import time_in_name
from appraisal.series.limits import check_rows
from appraisal.series.reading import SeriesReading
from appraisal.series.timeseries import TimeSeries, step_ends, written
from appraisal.text import Text, msg

Readings = Mapping[str, SeriesReading]
ReadSheet = Callable[[Sheet, Inquiry], SeriesReading]

_MOST_ALIKE = 3  # Notices with one code, each about its own sheet.


def join_sheets(sheets: list[Sheet], read: ReadSheet, inquiry: Inquiry) -> SeriesReading:
    parts: dict[str, SeriesReading] = {}
    for sheet in _of_the_series(sheets, inquiry):
        parts[sheet.name] = _read_alone(sheet, read, inquiry)
        check_rows(sum(len(part.series.values) for part in parts.values()))
    parts = dict(sorted(parts.items(), key=lambda item: item[1].series.stamps[0]))
    of_workbook = Inquiry(questions=list(inquiry.questions))
    _merge_questions(parts, inquiry)
    try:
        _refuse_unlike(parts)
        series = _joined(parts, inquiry)
    except InputError as error:
        raise of_workbook.reopen(error.problems[0].message) from None
    return SeriesReading(series, inquiry.questions, inquiry.notices + _merged_notices(parts))


def _of_the_series(sheets: list[Sheet], inquiry: Inquiry) -> list[Sheet]:
    """Among sheets named after years or months, another is a summary."""
    dated = [sheet for sheet in sheets if time_in_name(sheet.name)]
    if len(dated) < 2:
        return sheets
    if others := [sheet.name for sheet in sheets if not time_in_name(sheet.name)]:
        message = msg(
            "Sheets that are not named after a year or a month were left out: {sheets}.",
            sheets=quoted(others),
        )
        inquiry.warn("sheets_left_out", message)
    return dated


def _in_sheet(name: str, message: Text) -> Text:
    return msg("Sheet “{sheet}”: {message}", sheet=name, message=message)


def _read_alone(sheet: Sheet, read: ReadSheet, inquiry: Inquiry) -> SeriesReading:
    try:
        return read(sheet, Inquiry(inquiry.choices))
    except NeedsAnswer as doubt:
        raise NeedsAnswer(
            _in_sheet(sheet.name, doubt.problems[0].message),
            inquiry.questions + doubt.questions,
            _in_sheet(sheet.name, doubt.cause),
        ) from None
    except InputError as error:
        # As a question, so that the preview still offers the sheets.
        raise inquiry.reopen(_in_sheet(sheet.name, error.problems[0].message)) from None


def _merge_questions(parts: Readings, inquiry: Inquiry) -> None:
    by_name: dict[str, list[Question]] = {}
    for question in (question for part in parts.values() for question in part.questions):
        by_name.setdefault(question.name, []).append(question)
    for name, asked in by_name.items():
        inquiry.questions.append(asked[0])
        if len({question.chosen for question in asked}) == 1:
            continue
        if name == "unit" and any(question.assumed for question in asked):
            cause = msg(
                "The sheets do not all state the same unit. The one chosen holds for them all."
            )
            raise inquiry.reopen(cause)
        if name == "columns" and any(len(question.options) > 1 for question in asked):
            chosen = dict.fromkeys(column for question in asked for column in question.chosen)
            message = msg(
                "The column that was read has other names in other sheets: {columns}.",
                columns=quoted(chosen),
            )
            inquiry.warn("column_assumed", message)


def _refuse_unlike(parts: Readings) -> None:
    (first, model), *_ = parts.items()
    for name, part in parts.items():
        ours, theirs = part.series, model.series
        if not part.dated or ours.typical_year > theirs.typical_year:
            raise _undated(name)
        if ours.typical_year < theirs.typical_year:
            raise _undated(first)
        if (ours.step, ours.unit) != (theirs.step, theirs.unit):
            raise InputError(
                msg(
                    "The sheets “{first}” and “{second}” differ in their step or their unit, so "
                    "they cannot be joined.",
                    first=first,
                    second=name,
                )
            )


def _undated(sheet: str) -> InputError:
    return InputError(
        msg("The sheet “{sheet}” lacks its dates or its year, so it cannot be joined.", sheet=sheet)
    )


def _joined(parts: Readings, inquiry: Inquiry) -> TimeSeries:
    names, series = list(parts), [part.series for part in parts.values()]
    stamps = np.concatenate([one.stamps for one in series])
    order = np.argsort(stamps, kind="stable")
    stamps, values = stamps[order], np.concatenate([one.values for one in series])[order]
    sheets = np.repeat(names, [len(one.values) for one in series])[order]
    repeated = stamps[1:] == stamps[:-1]
    if (clashes := np.flatnonzero(repeated & (values[1:] != values[:-1]))).size:
        raise InputError(
            msg(
                "The sheets “{first}” and “{second}” have different readings for {time}, so they "
                "are not one series. Read one sheet, or correct its dates.",
                first=str(sheets[clashes[0]]),
                second=str(sheets[clashes[0] + 1]),
                time=written(stamps[clashes[0]], series[0].step).replace("T", " "),
            )
        )
    if repeated.any():
        message = msg(
            "Readings that another sheet also has were counted once, in {sheets}.",
            sheets=quoted(dict.fromkeys(sheets[1:][repeated].tolist())),
        )
        inquiry.warn("repeated_rows", message)
    gaps = (sheets[1:] != sheets[:-1]) & (stamps[1:] > step_ends(stamps[:-1], series[0].step))
    if gaps.any():
        after = quoted(dict.fromkeys(sheets[:-1][gaps].tolist()))
        inquiry.warn("gaps", msg("There are gaps between sheets, after {sheets}.", sheets=after))
    kept = np.concatenate([[True], ~repeated])
    companions = {
        name: np.concatenate([one.companions[name] for one in series])[order][kept]
        for name in series[0].companions
        if all(name in one.companions for one in series)
    }
    return replace(series[0], stamps=stamps[kept], values=values[kept], companions=companions)


def _merged_notices(parts: Readings) -> list[Notice]:
    """What holds for every sheet is said once. The rest names its sheet, as lines need."""
    said = [(name, notice) for name, part in parts.items() for notice in part.notices]
    counts = Counter(notice.model_dump_json() for _, notice in said)
    common = {key: n for _, n in said if counts[key := n.model_dump_json()] == len(parts)}
    by_code: dict[str, list[tuple[str, Notice]]] = {}
    for name, notice in said:
        if notice.model_dump_json() not in common:
            by_code.setdefault(notice.code, []).append((name, notice))
    merged = list(common.values())
    for alike in by_code.values():
        messages = [_in_sheet(name, notice.message) for name, notice in alike[:_MOST_ALIKE]]
        if more := dict.fromkeys(name for name, _ in alike[_MOST_ALIKE:]):
            messages[-1] = msg(
                "{message} Likewise in {sheets}.", message=messages[-1], sheets=quoted(more)
            )
        merged += [alike[0][1].model_copy(update={"message": message}) for message in messages]
    return merged
