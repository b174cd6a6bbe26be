"""Synthetic samples in the shapes that agencies publish.

Each is written from a known series, which is therefore the expected result.
"""

import numpy as np
import pandas as pd
import pytest

from tests.appraisal.series.samples import notices, pairs, read, xlsx

MONTHS = "ENE FEB MAR ABR MAY JUN JUL AGO SET OCT NOV DIC".split()  # noqa: SIM905


def synthetic(start, end, step):
    stamps = pd.date_range(start, end, freq=step, inclusive="left")
    values = np.random.default_rng(1).integers(500, 1500, len(stamps)) / 100
    return pd.Series(values, stamps)


DAYS = synthetic("2019-01-01", "2021-01-01", "D")
HOURS = synthetic("2020-02-27", "2020-03-15", "h")
HALF_HOURS = synthetic("2020-02-27", "2020-03-15", "30min")
MONTHLY = synthetic("2015-01-01", "2021-01-01", "MS")


def assert_reads(reading, expected):
    assert list(pairs(reading)) == list(expected.index.strftime("%Y-%m-%dT%H:%M"))
    np.testing.assert_allclose(reading.series.values, expected, rtol=1e-12)


def spellings(stamp):
    return {
        "h": stamp.hour + 1,
        "mes": MONTHS[stamp.month - 1],
        "unix": int(stamp.timestamp()),
        "fraction": stamp.hour / 24,
    }


def long(series, header, row, footer=""):
    """`row` is a format for the stamp `t`, the value `v`, a decoy `x` and the count `n`."""
    rows = (
        row.format(t=t, v=v, x=round(20 - v, 2), n=n, **spellings(t))
        for n, (t, v) in enumerate(series.items(), start=1)
    )
    return "\n".join([header, *rows, footer])


DAILY_LAYOUTS = {
    "spaces, no header, split date": ("", "{t.year} {t.month} {t.day} {v}"),
    "day, month, year, no header": ("", "{t.day};{t.month};{t.year};{v}"),
    "split date with a Spanish month": ("Dia,Mes,Año,Caudal_Diario", "{t.day},{mes},{t.year},{v}"),
    "day of the year": ("YEAR,DOY,Q", "{t.year},{t:%j},{v}"),
    "compact dates": ("fecha|valor", "{t:%Y%m%d}|{v}"),
    "month name inside the date": ("Fecha;Caudal", "{t.day}-{mes}-{t:%y};{v}"),
    "English long dates": ("Date\tFlow", "{t:%A, %B %d, %Y}\t{v}"),
    "stage before flow": ("indroea;fecha;altura;caudal", "2401;{t:%d/%m/%Y};{x};{v}"),
    "a row counter": (",date,gauge", "{n},{t:%Y-%m-%d},{v}"),
    "twelve-hour clock": ("Fecha y Hora\tValor\tCalificador", "{t:%d/%m/%Y} 09:00:00 a.m.\t{v}"),
    "one field for each attribute": (
        "CodigoEstacion,NombreEstacion,Latitud,Altitud,FechaInstalacion,IdParametro,Etiqueta,"
        "Fecha,Valor,Grado,Calificador,NivelAprobacion",
        '2120,"EL PUENTE, ALTO",4.61,2550,15/03/1970 00:00,CAUDAL,Q_MEDIA_D,{t:%Y-%m-%d %H:%M},'
        "{v},50,,900",
    ),
    "comments and an unused time": (
        "# Title: DATA FILE\n# Latitude (DD): -12.5\n# Unit of measure: m³/s\n"
        "# missing values are indicated by -999.000\n# DATA\nYYYY-MM-DD;hh:mm; Value",
        "{t:%Y-%m-%d};--:--;     {v:.3f}",
    ),
    "a row of field widths": (
        "# Discharge, cubic meters per second\nagency_cd\tsite_no\tdatetime\t51_00060\t"
        "51_00060_cd\n5s\t15s\t20d\t14n\t10s",
        "XX\t03335000\t{t:%Y-%m-%d}\t{v}\tA",
    ),
    "fixed width under a ruled header": (
        "ESTACION  : 12345\nLATITUD   : 19.5°\n\n"
        "  FECHA     GASTO   NIVEL\n---------- ------ ------",
        "{t:%d/%m/%Y} {v:6.2f} {x:6.2f}",
    ),
    "a header of several words over spaces": ("Fecha Caudal medio (m3/s)", "{t:%d/%m/%Y} {v}"),
    "a header padded with tabs": (
        "FECHA\t\tPRECIP\tGASTO\n\t\t(mm)\t(m3/s)",
        "{t:%Y-%m-%d}\t{x}\t{v}",
    ),
    "every line in quotes": ('"fecha,caudal"', '"{t:%Y-%m-%d},{v}"'),
    "a stage called H": ("fecha,H,Q", "{t:%Y-%m-%d},{x},{v}"),
    "a humidity called HR": ("fecha,HR,caudal", "{t:%Y-%m-%d},{x:.0f},{v}"),
    "years with a thousands mark": ("Año;Mes;Día;Q", "{t.year:,};{t.month};{t.day};{v}"),
    "a unit row": ("Fecha;Nivel;Río Coco\n;m;m3/s", "{t:%d.%m.%Y};{x};{v}"),
    "a start and an end": ("Desde,Hasta,Vazão", "{t:%Y-%m-%d},{t:%Y-%m-%d} 23:59,{v}"),
}


@pytest.mark.parametrize("layout", DAILY_LAYOUTS)
def test_daily_rows(layout):
    assert_reads(read(long(DAYS, *DAILY_LAYOUTS[layout])), DAYS)


HOURLY_LAYOUTS = {
    "date and time apart": ("demand", "Fecha;Hora;Demanda", "{t:%d/%m/%Y};{t:%H:%M};{v}"),
    "hours 1 to 24": ("demand", "Fecha,Hora,MW", "{t:%m/%d/%Y},{h},{v}"),
    "01:00 to 24:00": ("demand", "Fecha,Hora,MW", "{t:%Y-%m-%d},{h:02}:00,{v}"),
    "hours as ranges": ("demand", "Fecha;Hora;MW", "{t:%Y-%m-%d};{t:%H}-{h:02};{v}"),
    "fractions of a day": ("demand", "Fecha;Hora;MW", "{t:%Y-%m-%d};{fraction};{v}"),
    "beside a table with other hours": (
        "demand",
        "Fecha,Hora,Precio,Fecha,Hora,MW",
        "{t:%Y-%m-%d},{t:%H}:30,{x},{t:%Y-%m-%d},{t:%H:%M},{v}",
    ),
    "labelled hours": ("demand", "Fecha,Periodo,Carga", "{t:%Y-%m-%d},H{h:02},{v}"),
    "energy in the hour": ("demand", "time,Energía (MWh)", "{t:%Y-%m-%dT%H:%M:%S}-06:00,{v}"),
    "one name over date and time": ("demand", "Fecha Demanda", "{t:%Y-%m-%d %H:%M} {v}"),
    "Unix time": ("demand", "timestamp,load", "{unix},{v}"),
    "intervals, beside a forecast": (
        "demand",
        '"Time (CET/CEST)","Day-ahead Total Load Forecast [MW] - BZN|XX","Actual Total Load [MW]"',
        '"{t:%d.%m.%Y %H:%M} - {t:%d.%m.%Y %H}:59","{x}","{v}"',
    ),
    "average megawatts": (
        "demand",
        "id_subsistema;nom_subsistema;din_instante;val_cargaenergiahomwmed",
        "N;NORTE;{t:%Y-%m-%d %H:%M:%S};{v}",
    ),
    "site rows, then units in the header": (
        "wind",
        "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n"
        "12.1,-86.25,95.0,-21600,America/Managua,CST\n\n"
        "time,temperature_2m (°C),wind_speed_10m (m/s),wind_gusts_10m (m/s)",
        "{t:%Y-%m-%dT%H:%M},{x},{v},{x}",
    ),
    "logger channels": (
        "wind",
        "Logger export\nSite Number:\t1234\nChannel:\t1\nHeight:\t60.00\nScale Factor:\t0.765\n\n"
        "Data\n"
        "Timestamp\tCh1_Anem_60.00m_N_Avg_m/s\tCh1_Anem_60.00m_N_SD_m/s\tCh13_Vane_58.00m_N_Avg_Deg",
        "{t:%Y-%m-%d %H:%M:%S}\t{v}\t{x}\t{x}",
    ),
    "logger with unit and statistic rows": (
        "wind",
        '"TOA5","site","CR1000","7","Std","CPU:a.CR1","1","T"\n"TIMESTAMP","RECORD","WS_ms_Avg",'
        '"WS_ms_Max"\n"TS","RN","meters/second","meters/second"\n"","","Avg","Max"',
        '"{t:%Y-%m-%d %H:%M:%S}",{n},{v},{x}',
    ),
    "commented header and units": (
        "wind",
        "#YY  MM DD hh mm WDIR WSPD  GST\n#yr  mo dy hr mn degT m/s   m/s",
        "{t:%Y %m %d %H %M}  120 {v:5.2f} {x:5.2f}",
    ),
    "a legend for coded headers": (
        "wind",
        "-BEGIN HEADER-\nT2M     Temperature at 2 Meters (C)\n"
        "WS50M   Wind Speed at 50 Meters (m/s)\n"
        "-END HEADER-\nYEAR,MO,DY,HR,T2M,WS50M",
        "{t.year},{t.month},{t.day},{t.hour},{x},{v}",
    ),
    "hours as 1300 UTC": (
        "wind",
        "REGIAO:;CO\nLATITUDE:;-15,78\nData;Hora UTC;VENTO, RAJADA MAXIMA (m/s);"
        "VENTO, VELOCIDADE HORARIA (m/s);",
        "{t:%Y/%m/%d};{t:%H%M} UTC;{x};{v};",
    ),
    "date and time in one number": ("solar", "time,G(h),Gd(h)", "{t:%Y%m%d:%H%M},{v}e1,{x}"),
}


@pytest.mark.parametrize("layout", HOURLY_LAYOUTS)
def test_hourly_rows(layout):
    kind, header, row = HOURLY_LAYOUTS[layout]
    choices = {"columns": ("WSPD",)} if "WSPD" in header else {}
    reading = read(long(HOURS, header, row), kind, **choices)
    assert_reads(reading, HOURS * 10 if kind == "solar" else HOURS)


@pytest.mark.parametrize(
    "row", ["{t:%Y-%m}", "{t:%m/%Y}", "{mes}-{t:%y}", "{t:%B %Y}", "{t:%Y%m}", "{t:%d/%m/%Y}"]
)
def test_monthly_rows(row):
    assert_reads(read(long(MONTHLY, "Mes;Caudal", row + ";{v}")), MONTHLY)


def test_months_stamped_on_their_last_day():
    ends = MONTHLY.set_axis(MONTHLY.index + pd.offsets.MonthEnd())
    assert_reads(read(long(ends, "date,flow", "{t:%Y-%m-%d},{v}")), MONTHLY)


def test_spreadsheet_day_numbers():
    first = 43466  # 1 January 2019, as Excel shows it in the General format.
    text = "Fecha,Q\n" + "\n".join(f"{first + n},{value}" for n, value in enumerate(DAYS))
    assert_reads(read(text), DAYS)


def matrix(series, rows, columns):
    return series.groupby([rows(series.index), columns(series.index)]).first().unstack()


YEAR_BY_MONTH = matrix(MONTHLY, lambda t: t.year, lambda t: t.month)


@pytest.mark.parametrize("header", [MONTHS, list("EFMAMJJASOND"), list(range(1, 13)), False])
def test_year_by_month(header):
    assert_reads(read(YEAR_BY_MONTH.to_csv(header=header, index_label=header and "AÑO")), MONTHLY)


def test_year_by_month_with_annual_and_summary_figures():
    table = YEAR_BY_MONTH.set_axis(MONTHS, axis=1).assign(ANUAL=99.5)
    table.loc["PROMEDIO"] = table.loc["1981-2010"] = 55.5
    reading = read(
        "CAUDALES MEDIOS (m3/s)\n\n" + table.to_csv(sep=";", decimal=",", index_label="AÑO")
    )
    assert_reads(reading, MONTHLY)
    assert "lines 10–11" in notices(reading)["dropped_rows"]


def test_month_by_year():
    assert_reads(read(YEAR_BY_MONTH.T.set_axis(MONTHS).to_csv(index_label="Mes")), MONTHLY)


@pytest.mark.parametrize("label", ["{0}", "{0}-{1}", "{0}/{2}"])
def test_water_years(label):
    series = MONTHLY["2015-10":"2020-09"]
    rows = [
        ",".join([label.format(year, year + 1, year - 1999), *map(str, values)])
        for year, values in enumerate(series.to_numpy().reshape(-1, 12), start=2015)
    ]
    reading = read("\n".join([",".join(["Año", *MONTHS[9:], *MONTHS[:9]]), *rows]))
    assert_reads(reading, series)
    assert "water_years" in notices(reading)


def test_month_by_day_with_flags():
    table = matrix(DAYS, lambda t: t.strftime("01/%m/%Y"), lambda t: t.day)
    flags = (table * 0).add_prefix("Vazao").add_suffix("Status")
    table = pd.concat(
        [table.max(axis=1).rename("Maxima"), table.add_prefix("Vazao"), flags], axis=1
    )
    assert_reads(read(table.to_csv(sep=";", decimal=",", index_label="Data")), DAYS)


def test_year_and_month_by_day():
    table = DAYS.groupby([DAYS.index.year, DAYS.index.month, DAYS.index.day]).first().unstack()
    assert_reads(read(table.to_csv(index_label=["Año", "Mes"], na_rep="-")), DAYS)


def day_by_month(year):
    return matrix(DAYS[str(year)], lambda t: t.day, lambda t: t.month).set_axis(MONTHS, axis=1)


def test_day_by_month_in_a_block_for_each_year():
    blocks = (
        f"AÑO: {year}\n{day_by_month(year).to_csv(index_label='DIA')}MEDIA,9.5,9.5\n"
        for year in (2019, 2020)
    )
    assert_reads(read("PERIODO: 01/01/2019 - 31/12/2020\n" + "\n".join(blocks)), DAYS)


def test_day_by_month_with_the_year_written_once():
    rows = [["Año", "Día", *MONTHS]]
    for year in (2019, 2020):
        table = day_by_month(year).astype(object).where(lambda cells: cells.notna(), None)
        rows += [[year if day == 1 else None, day, *values] for day, *values in table.itertuples()]
    assert_reads(read(xlsx(Datos=rows)), DAYS)


def test_fixed_width_blanks_keep_their_months():
    table = day_by_month(2019).rename_axis("DIA").reset_index()
    assert_reads(read("Caudales de 2019\n" + table.to_string(index=False, na_rep="")), DAYS["2019"])


@pytest.mark.parametrize(
    "labels",
    [
        list(range(24)),
        list(range(1, 25)),
        [f"H{hour:02}" for hour in range(1, 25)],
        [f"Values_Hour{hour:02}" for hour in range(1, 25)],
        [f"{hour:02}:00" for hour in range(24)],
        [f"{hour:02}:00" for hour in range(1, 25)],
    ],
    ids=lambda labels: str(labels[0]),
)
def test_day_by_hour(labels):
    table = matrix(HOURS, lambda t: t.date, lambda t: t.hour).set_axis(labels, axis=1)
    assert_reads(read(table.assign(Total=1e4).to_csv(index_label="Fecha"), "demand"), HOURS)


def test_hour_by_day():
    table = matrix(HOURS, lambda t: t.hour + 1, lambda t: t.normalize())
    table.columns = table.columns.strftime("%d/%m/%Y")
    assert_reads(read(table.to_csv(index_label="Hora"), "demand"), HOURS)


def test_48_periods_a_day():
    rows = (f"{t:%Y-%m-%d},{n % 48 + 1},{v}" for n, (t, v) in enumerate(HALF_HOURS.items()))
    assert_reads(read("\n".join(["Date,Settlement period,Load", *rows]), "demand"), HALF_HOURS)


def test_24_feeders_are_not_24_hours():
    table = pd.DataFrame({f"Alimentador {n}": DAYS + n - 1 for n in range(1, 25)})
    assert_reads(read(table.to_csv(), "demand", columns=("Alimentador 1",)), DAYS)


def stacked(header, row):
    return long(DAYS, header, row.replace("@", "A")) + long(DAYS * 2, "", row.replace("@", "B"))


@pytest.mark.parametrize("key", ["Estación", "ref_ceh"])
def test_stations_one_under_another(key):
    text = stacked(f"{key},fecha,caudal", "@,{t:%Y-%m-%d},{v}")
    assert_reads(read(text, station="b"), DAYS * 2)
    assert_reads(read(text, station="all"), DAYS * 3)


@pytest.mark.parametrize("label", ["Estación: ", ""])
def test_stations_in_titled_blocks(label):
    text = "".join(
        long(DAYS * factor, f"{label}{name}\nfecha,caudal", "{t:%Y-%m-%d},{v}")
        for name, factor in (("El Salto", 1), ("La Junta", 2))
    )
    assert_reads(read(text, station="La Junta"), DAYS * 2)


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Fecha,El Salto,La Junta", "{t:%Y-%m-%d},{x},{v}"),
        (",El Salto,La Junta\nFecha,Caudal,Caudal", "{t:%Y-%m-%d},{x},{v}"),
        ("Fecha,El Salto,Fecha,La Junta", "{t:1990-%m-%d},{x},{t:%Y-%m-%d},{v}"),
    ],
)
def test_stations_side_by_side(header, row):
    assert_reads(read(long(DAYS["2019"], header, row), station="La Junta"), DAYS["2019"])


def test_stations_that_follow_each_other_in_time():
    text = long(DAYS["2019"], "codigo,fecha,q", "101,{t:%Y-%m-%d},{v}")
    text += long(DAYS["2020"], "", "202,{t:%Y-%m-%d},{v}")
    assert_reads(read(text, station="202"), DAYS["2020"])
    assert_reads(read(text, station="all"), DAYS)


def test_stacked_variables_are_told_apart_by_their_legend():
    table = YEAR_BY_MONTH.set_axis(MONTHS, axis=1)
    both = pd.concat({"KT": table / 20, "SW": table}, names=["PARAMETER", "YEAR"])
    legend = "KT   Clearness Index (dimensionless)\nSW   Irradiance (kW-hr/m^2/day)\n"
    reading = read(legend + both.to_csv(), "solar")
    assert_reads(reading, MONTHLY)
    assert reading.series.unit == "kWh/m2/day"


def test_a_year_without_dates_under_a_row_of_heights():
    head = "id,city,year??,lat??,1829,-7,8760\nSynthetic\nDirection,Speed,Direction,Speed\n"
    rows = (f"{n % 360},{n % 7}.5,{n % 360},{n % 9}.5" for n in range(8760))
    text = head + "degrees,m/s,degrees,m/s\n50,50,80,80\n" + "\n".join(rows)
    series = read(text, "wind", columns=("Speed 80 m",)).series
    assert (series.step, series.typical_year, series.site) == ("PT1H", True, {"height_m": 80})
    np.testing.assert_array_equal(series.values, np.arange(8760) % 9 + 0.5)
    np.testing.assert_array_equal(series.companions["speed_50m"], np.arange(8760) % 7 + 0.5)


def test_a_typical_year_is_laid_on_one_year():
    year = synthetic("2001-01-01", "2002-01-01", "D")
    pieced = year.set_axis([t.replace(year=2005 + 5 * t.month % 7) for t in year.index])
    reading = read(long(pieced, "date,GHI (kWh/m2/day)", "{t:%Y-%m-%d},{v}"), "solar")
    assert_reads(reading, year)
    assert reading.series.typical_year


def test_twelve_monthly_means():
    year = synthetic("2001-01-01", "2002-01-01", "MS")
    assert_reads(read(long(year, "Mes;Radiación (kWh/m²/día)", "{mes};{v}"), "solar"), year)
    across = ";".join(MONTHS) + "\n" + ";".join(map(str, year))
    assert_reads(read(across), year)
