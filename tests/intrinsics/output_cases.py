"""Seeded formats and output lists, and what a gfortran program writes for them."""

import re
import struct

import numpy as np
from helpers import run

INTEGERS = np.int8, np.int16, np.int32, np.int64
REALS = np.float32, np.float64
# In the order of write_cases.f90.
TYPES = (*INTEGERS, *REALS, np.complex64, np.complex128, bool, str)
LETTERS = "abcXYZ 019'\",()/:$*H"
SPECIAL = [0.0, -0.0, np.nan, np.inf, -np.inf, 1.0, 0.1, 0.5, 1e-45, 5e-324, 3.4028234e38, 1.7e308]


def written_by(program, cases):
    """The text of each (format, items), or None where the WRITE fails. "" is list-directed."""
    with (program.parent / "cases").open("wb") as file:
        for fmt, items in cases:
            file.write(struct.pack(f"i{len(fmt)}s", len(fmt), fmt.encode()))
            file.write(struct.pack("i", len(items)) + b"".join(map(_packed, items)))
    done = run(program, cwd=program.parent, errors="replace")
    assert done.returncode == 0, done.stderr
    found = re.findall(r"(.*?)@(\d+)\n", done.stdout, re.DOTALL)
    assert len(found) == len(cases)
    return [text.removesuffix("\n") if status == "0" else None for text, status in found]


def _packed(item):
    item = {int: np.int32, float: np.float64}.get(type(item), type(item))(item)
    data = item.encode() if isinstance(item, str) else np.array(item).tobytes()
    return struct.pack("ii16s", TYPES.index(type(item)) + 1, len(data), data)


def random_real(random, kind=None):
    """Mostly where output is hard: at ties, and where rounding adds a digit."""
    kind = kind or random.choice(REALS)
    family = random.randrange(7)
    with np.errstate(all="ignore"):
        if family == 0:
            return np.frombuffer(random.randbytes(8), kind)[0] * kind(1)
        if family == 1 and random.random() < 0.4:
            return kind(random.choice(SPECIAL))
        if family == 2:
            value = random.randrange(10 ** random.randint(1, 6)) / 2 ** random.randint(0, 8)
        elif family == 3:
            value = float(
                f"{random.randrange(10 ** random.randint(0, 5))}5e{random.randint(-9, 3)}"
            )
        elif family == 4:
            value = float(f"0.{'9' * random.randint(0, 18)}5e{random.randint(-4, 18)}")
        else:
            value = random.random() * 10.0 ** random.randint(-5, 8)
        value = kind(value)
        for _ in range(random.choice([0, 0, 1, 2]) if family in (3, 4) else 0):
            value = np.nextafter(value, kind(random.choice([0, np.inf])))
    return -value if random.random() < 0.3 else value


def random_integer(random):
    kind = random.choice([*INTEGERS, np.int32, np.int32])
    bits = random.randrange(np.iinfo(kind).bits)
    value = random.choice([0, -(2**bits), *(random.randrange(-(2**bits), 2**bits) for _ in "abcd")])
    return value if kind is np.int32 else kind(value)


def random_text(random, least=0):
    return "".join(random.choices(LETTERS, k=random.randint(least, 9)))


def random_item(random, code):
    """One that the descriptor can write. Anything suits *."""
    if code == "*" and random.random() < 0.1:
        kind = random.choice(REALS)
        pair = np.array([random_real(random, kind), random_real(random, kind)])
        return pair.view(np.result_type(kind, np.complex64))[0]
    if code in ("G", "*"):
        code = random.choice("FFFFFFILA")
    if code in ("Z", "O", "B"):
        code = random.choice("IIIF")
    if code == "I":
        return random_integer(random)
    if code == "L":
        return random.random() < 0.5
    return random_text(random) if code == "A" else random_real(random)


def random_descriptor(random):
    """Its code, and its text."""
    code = random.choice(["ES", "EN", *"IIIFFFFEEDGGGLAAZOB"])
    digits = random.choice([random.randint(0, 6), random.randint(1, 9), random.randint(1, 20)])
    width = max(1, digits + random.randint(-1, 12))
    if code in "IZOBF" and random.random() < 0.1:
        width = 0
    if code == "L" or (code in "AIZOB" and random.random() < 0.6):
        return code, f"{code}{width}"
    if code == "A":
        return code, code
    if code in "IZOB" and width:
        digits = min(digits, width)
    if code in "ZOB":
        digits = max(digits, 1)  # with 0, gfortran 12 takes some 8-byte numbers for zero
    has_exponent = code[0] in "EG" and random.random() < 0.3
    return code, f"{code}{width}.{digits}" + (f"E{random.randint(1, 4)}" if has_exponent else "")


def one_descriptor_case(random, count):
    """One descriptor, perhaps scaled or signed, with many values."""
    if random.random() < 0.15:
        return "", [random_item(random, "*") for _ in range(count)]
    code, text = random_descriptor(random)
    scale = f"{random.choice([1, 1, random.randint(-8, 8)])}P," if random.random() < 0.35 else ""
    plus = "SP," if random.random() < 0.2 else ""
    return f"({plus}{scale}{text})", [random_item(random, code) for _ in range(count)]


def whole_format_case(random):
    """Any format, and a list that ends early, on time, or after going round again."""
    # After $, a tab back would leave text for the next WRITE to write over, so none has both.
    tabs = random.random() < 0.6
    parts = [_part(random, 0, tabs) for _ in range(random.randint(1, 8))]
    last_group = max((k for k, (text, _) in enumerate(parts) if text[-1] == ")"), default=0)
    codes = [code for _, each in parts + parts[last_group:] * 2 for code in each][:200]
    count = random.choice([len(codes), random.randint(0, len(codes))])
    fmt = _joined(random, [text for text, _ in parts]).replace("~", "")
    return fmt, [random_item(random, code) for code in codes[:count]]


def _part(random, depth, tabs):
    """Its text, and the codes of the items that it takes."""
    repeat = random.choice([1, 1, 1, 2, 3])
    prefix = str(repeat) if repeat > 1 or random.random() < 0.1 else ""
    choice = random.random()
    if choice < 0.12 and depth < 3:
        parts = [_part(random, depth + 1, tabs) for _ in range(random.randint(1, 4))]
        codes = [code for _, each in parts for code in each]
        return prefix + _joined(random, [text for text, _ in parts]), codes * repeat
    if choice < 0.3 and tabs:
        # gfortran 12 loses its place if a tab is beside another move, so both sides write.
        before, after = (_writing_part(random, repeat) for _ in range(2))
        tab = _respelled(random, random.choice(["T", "T", "TL"]) + str(random.randint(1, 30)))
        return f"{before[0]},{tab},{after[0]}", before[1] + after[1]
    if choice < 0.7:
        return _writing_part(random, repeat)
    n = random.randint(1, 12)
    moves = [f"{n}X", f"{n}X", "X", f"TR{n}", "/", "/", f"{prefix}/"]
    switches = [
        ":",
        "S" if tabs else "$",
        "S",
        "SP",
        "SS",
        "BN",
        "BZ",
        "1P",
        "0P",
        f"{random.randint(-2, 3)}P",
    ]
    return _respelled(random, random.choice(moves + moves + switches)), []


def _writing_part(random, repeat):
    if random.random() < 0.75:
        code, text = random_descriptor(random)
        return _respelled(random, f"{repeat if repeat > 1 else ''}{text}"), [code] * repeat
    text, quote = random_text(random, least=1), random.choice("'\"H")
    # The ~, which is taken out later, keeps text that ends in ) from looking like a group.
    if quote == "H":
        return f"{len(text)}{random.choice('Hh')}{text}~", []
    return quote + text.replace(quote, quote * 2) + quote, []


def _respelled(random, text):
    if random.random() < 0.1:
        at = random.randint(0, len(text))
        text = f"{text[:at]} {text[at:]}"
    return text.lower() if random.random() < 0.2 else text


def _joined(random, texts):
    """In brackets. A comma may be left out where that cannot join two numbers or names."""
    joined = texts[0]
    for text in texts[1:]:
        last, first = joined.rstrip()[-1].upper(), text.lstrip()[0].upper()
        is_clear = last in "/:)X~" or first == "/" or (last.isdigit() and first in "'\"FIAL")
        is_clear |= bool(re.search(r"\dP$", joined) and re.match(r"\d?[FEDG]", text))
        joined += random.choice([",", ", ", "" if is_clear else ","]) + text
    return f"({joined})"
