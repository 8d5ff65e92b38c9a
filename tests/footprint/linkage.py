"""Checks that a program links only what it calls. Each function yields its complaints."""
from board import HERE, Binary

PATTERN_TEXT = (HERE / "src/layered.regex").read_bytes().strip()


def has_symbol(binary, *parts):
    return any(part in symbol for symbol in binary.symbols for part in parts)


def can_panic(binary):
    return b"a panic is reachable" in binary.image


def extras(binary, base):
    """What `binary` links of the things that `is_match` has no use for."""
    return {
        # The deciding table has under 100 bytes, and each of the others has thousands.
        "a reverse or capture table": binary.constants - base.constants > 256,
        "the capture loop": has_symbol(binary, "::tagged::"),
        "the pattern's text": PATTERN_TEXT in binary.image,
        "formatting": has_symbol(binary, "core::fmt"),
        "a panic": can_panic(binary),
    }


def is_match_links_nothing_else(base):
    control = Binary("layered_everything")
    for extra, linked in extras(control, base).items():
        if not linked:
            yield f"the check for {extra} misses it in layered_everything"
    for name in ["layered_inline", "layered_static"]:
        for extra, linked in extras(Binary(name), base).items():
            if linked:
                yield f"{name} links {extra}"


def no_vector_code(names):
    for name in names:
        if has_symbol(Binary(name), "::vector::", "::prefilter::", "::candidates::"):
            yield f"{name} links vector code"


def patterns_share_loops_and_classes():
    one, ten = Binary("unicode"), Binary("ten_unicode")
    # The distances between a few neighbouring bounds of `\w`, in the Greek block.
    bounds = [0x386, 0x387, 0x388, 0x38B, 0x38C, 0x38D, 0x38E, 0x3A2, 0x3A3, 0x3F6]
    gaps = bytes(after - before for before, after in zip(bounds, bounds[1:]))
    if (copies := ten.image.count(gaps)) != 1:
        yield f"ten patterns link {copies} copies of \\w"
    loops = [symbol for symbol in ten.symbols if "baked_regex_runtime" in symbol]
    if not loops or len(loops) != len(set(loops)):
        yield f"ten patterns do not call one copy of each loop: {loops}"
    # A call takes less than this, and an inlined loop takes more.
    if (each := (ten.code - one.code) // 9) > 48:
        yield f"each further pattern adds {each} bytes of code"
