"""What each probe may cost, and the texts that it runs on."""
from typing import NamedTuple

DFA_STACK = 256
CAPTURES_STACK = 1024


class Probe(NamedTuple):
    name: str
    flash: int
    stack: int
    # For each byte of the text.
    instructions: int
    # A matching text. The part between the bars can be repeated, and it still matches.
    sample: str
    mismatch: str

    def matching_texts(self):
        """The sample, and one at least ten times as long."""
        head, middle, tail = self.sample.split("|")
        short = head + middle + tail
        return short, head + middle * (10 * len(short) // len(middle)) + tail


PROBES = [
    Probe("counted", 400, DFA_STACK, 25, "|ab |aaab", "abab"),
    Probe("email", 600, DFA_STACK, 25, "|first.|last@mail.example", "last@mail"),
    Probe("unicode", 3_200, DFA_STACK, 210, "|зоя中|@почта.example", "зоя@почта."),
    Probe("ten_unicode", 5_300, DFA_STACK, 850, "|зоя中|@почта.example", "зоя@почта."),
    Probe("exploding", 4_000, DFA_STACK, 25, "|ab|a" + "b" * 24 + "c", "b" * 30 + "c"),
    Probe("find", 1_000, DFA_STACK, 25, "|try 2, |took 125ms", "took 125"),
    Probe("unicode_find", 3_600, DFA_STACK, 440, "|зоя中|@почта", "зоя@"),
    Probe("stream", 1_000, DFA_STACK, 50, "|+CSQ: 21,0\r\n|OK\r\n", "OK\r\n+"),
    Probe("nmea", 3_000, CAPTURES_STACK, 45,
          "$GPGGA,081502,5128.674,N,|1,09,|*5C", "$GPGGA,0815,,,*5C"),
    Probe("eight_groups", 4_000, CAPTURES_STACK, 100,
          "at 2031-05-17 08:15:02 log=|a;b|;", "2031-05-17"),
    Probe("greedy_groups", 12_000, CAPTURES_STACK, 17_000,
          "зоя b |c=d,e;| f=g,h;i:j.", "зоя b c=d,e;"),
    Probe("set", 2_000, CAPTURES_STACK, 30, "|+CREG: 0,1\r\n|OK\r\n", "ERROR\r\n"),
    Probe("lexer", 1_000, DFA_STACK, 80, "|set gain=12;|", "set gain=?"),
    Probe("set_stream", 1_000, DFA_STACK, 50, "|+CSQ: 21,0\r\n|OK\r\n", "ERROR\r\nOK\r\n"),
    Probe("opaque", 4_000, DFA_STACK, 35, "|ab |aaab", "abab"),
    Probe("layered_inline", 400, DFA_STACK, 25, "|abcde|fghijq", "abcq"),
    Probe("layered_static", 400, DFA_STACK, 25, "|abcde|fghijq", "abcq"),
]
