"""Dates, numbers, text and bytes."""

from functools import partial

from .declaration import declared
from .inputs import (
    ANY_INTEGER,
    CYD,
    DECIMALS,
    HMS,
    IYD,
    NUMBER_TEXT,
    WORD,
    YYDDD,
    integers,
    reals,
    texts,
)

_date = partial(declared, "dates", is_optional=True)
_clock = partial(_date, reads_clock=True, tried_on=())
_number = partial(declared, "numbers", is_optional=True)
_text = partial(declared, "numbers", is_helper=True)
_bytes = partial(declared, "bytes", is_helper=True, is_in_legacy=False)

_SHORT_TEXT = texts("ABCab019 .", 4, " ", "A", "PS", "GOES", " K")
_SHOWN = reals(1e5, 9.9999995, 999999999.4, 999999999.5, 0.05, 1e-100, 1e100)
_LOOK_UP = "n, from, to, <>buf: bytes, table: stored"

_DATES = [
    _date("mccydok(cyd) -> int", CYD),
    _date("mciydtocyd(iyd, >cyd) -> int", IYD),
    _date("mccydtoiyd(cyd, >iyd) -> int", CYD),
    _date("mcydtocyd(yyddd, >cyd) -> status", YYDDD),
    _date("mccydtoyd(cyd, >yyddd) -> status", CYD),
    _date("mccydtodmy(cyd, >day, >month, >year) -> status", CYD),
    _date("mccydtodow(cyd, >weekday) -> status", CYD),
    _date(
        "mcdmytocyd(day, month, year, >cyd) -> status",
        *(integers(1, 31, 29), integers(1, 12, 2), integers(1970, 2100, 2000)),
    ),
    _date("mcincday(cyd, days, >later) -> status", CYD, integers(-20000, 20000, 366)),
    _date("mcinctime(cyd, hms, step, >later_cyd, >later_hms) -> status", CYD, HMS, HMS),
    _date("mchmsok(hms) -> int", HMS),
    _IS_TIME := _date("mcistimeofday(hms) -> int", HMS),
    _clock("mcgetday(>cyd) -> status"),
    _clock("mcgetdaytime(>cyd, >hms) -> status"),
]
_TO_SECONDS = _date("mcdaytimetosec(cyd, hms, >seconds) -> status", CYD, HMS)
_FROM_SECONDS = _date("mcsectodaytime(seconds, >cyd, >hms) -> status", ANY_INTEGER)

DECLARED = [
    *_DATES,
    _TO_SECONDS,
    _FROM_SECONDS,
    _clock("getday(>yyddd)"),
    _GET_TIME := _clock("gettim(>hms)"),
    _date("sksecs(yyddd, hms) -> int", YYDDD, HMS),
    _date("skhms(seconds, >iyd, >hms)", ANY_INTEGER),
    *(call.in_c() for call in _DATES),
    _IS_TIME.in_c("McIsTimeOfDay"),
    _TO_SECONDS.in_c(signature="Mcdaytimetosec(cyd, hms, >seconds: long)"),
    _FROM_SECONDS.in_c(signature="Mcsectodaytime(seconds: long, >cyd, >hms)"),
    _GET_TIME.in_c("Mcgettime"),
    _text("lit(text: text) -> letters", _SHORT_TEXT),
    _text("clit(word: letters) -> text4", WORD),
    _text("ischar(word: letters) -> int", WORD),
    *(_text(f"{name}(i) -> text12", ANY_INTEGER) for name in ("cfi", "cfj", "cfz")),
    _text("cfu(i: word) -> text12", WORD, is_confirmed=False),
    _text("cff(x: double, n) -> text12", _SHOWN, DECIMALS),
    _text("cfe(x: real, n) -> text12", _SHOWN, DECIMALS),
    _text("cfd(x: double, n) -> text12", _SHOWN, DECIMALS),
    _text("nchars(text: text, >first, >last) -> int", NUMBER_TEXT),
    _text("iftok(text: text) -> int", NUMBER_TEXT),
    _text("dftok(text: text) -> double", NUMBER_TEXT),
    _text("iround(x: real) -> int", kernel="iround"),
    _text("fltcon(<>buf: bytes[4 * n], n)"),
    *(_number(f"{name}(x: real) -> int", kernel="m0itime") for name in ("m0itime", "itimc")),
    *(
        _number(f"{name}(x: real) -> int", kernel="m0itime", is_confirmed=False)
        for name in ("itime", "ilalo")
    ),
    _number("mfd(x: double) -> int", kernel="mfd", is_confirmed=False),
    _number("gryscl(kelvin: real, >brightness)", kernel="gryscl"),
    _number("asspl2(n, x: reals[n], y: reals[n], >c: reals[4 * n])"),
    _text("fval(n, u: real, x: reals[n], c: reals[4 * n]) -> real"),
    _bytes("alit(text: text) -> real"),
    _bytes("dlit(text: text) -> double"),
    _bytes("movw(n, from: bytes, <>to: bytes)"),
    _bytes("movb(n, from: bytes, <>to: bytes, tooff)"),
    _bytes("movc(n, from: bytes, fromoff, <>to: bytes, tooff)"),
    _bytes("movcw(text: text, <>buf: bytes)"),
    _bytes("movwc(buf: bytes, <>text: text)"),
    _bytes("zerow(n, <>buf: bytes)"),
    _bytes("zeros(<>buf: bytes, n)"),
    _bytes("blka(n, <>buf: bytes)"),
    _bytes("ic(buf: bytes, off) -> int"),
    _bytes("stc(value, <>buf: bytes, off)"),
    _bytes("crack(n, from: bytes, <>to: bytes)"),
    _bytes("pack(n, from: bytes, <>to: bytes)"),
    _bytes("mpixel(n, from, to, <>buf: bytes)"),
    *(_bytes(f"{name}({_LOOK_UP})") for name in ("mpixtb", "maaatb", "mgvatb")),
    *(_bytes(f"{name}(<>buf: bytes, n)") for name in ("swbyt2", "swbyt4", "fbyte2", "fbyte4")),
]
