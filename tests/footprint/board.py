"""Builds the probes, reads their binaries, and runs them on an emulated Cortex-M3."""
import functools
import os
import subprocess
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
TARGET = "thumbv7m-none-eabi"

# The RAM bank, as memory.x lays it out: the input, then a stack that grows down towards it.
BANK_BYTES = 16 << 20
INPUT_BYTES = 4 << 10
STACK_TOP = 64 << 10
PAINT = b"\xa5"


def build():
    command = [HERE / "../../scripts/cross-cargo", TARGET, "build", "--release", "--quiet"]
    environment = os.environ | {"CARGO_TARGET_DIR": str(HERE / "target")}
    subprocess.run(command, cwd=HERE, env=environment, check=True)


@functools.cache
def single_stepping():
    """The option that makes each instruction a block of its own. QEMU 8.1 renamed it."""
    usage = subprocess.check_output(["qemu-system-arm", "-help"], text=True)
    return ["-accel", "tcg,one-insn-per-tb=on"] if "one-insn-per-tb" in usage else ["-singlestep"]


class Binary:
    def __init__(self, name):
        self.path = HERE / "target" / TARGET / "release" / name
        rows = (line.split() for line in self._inspect("size", "-A").splitlines())
        sections = {row[0]: int(row[1]) for row in rows if row and row[0].startswith(".")}
        self.code = sections[".text"]
        self.constants = sections[".rodata"]
        self.flash = self.code + self.constants + sections[".data"]
        self.static_ram = sections[".data"] + sections[".bss"] + sections[".uninit"]
        self.symbols = self._inspect("nm", "--demangle", "--just-symbols").splitlines()
        with tempfile.NamedTemporaryFile() as image:
            self._inspect("objcopy", "-O", "binary", output=[image.name])
            self.image = Path(image.name).read_bytes()

    def _inspect(self, tool, *options, output=()):
        command = [f"arm-none-eabi-{tool}", *options, self.path, *output]
        return subprocess.check_output(command, text=True)

    def instructions(self, text):
        """How many the whole program executes. The emulator logs a line for each."""
        with tempfile.NamedTemporaryFile() as log:
            self.run(text, *single_stepping(), "-d", "exec,nochain", "-D", log.name)
            return sum(line.startswith(b"Trace") for line in log)

    def run(self, text, *options):
        """Returns the probe's answer, and the most stack that the whole program used.

        The board's RAM is a file. It is painted before the run, and the deepest word that has lost
        its paint afterwards is the peak.
        """
        data = text.encode()
        assert len(data) < INPUT_BYTES
        with tempfile.NamedTemporaryFile() as ram:
            ram.write(data.ljust(INPUT_BYTES, b"\0").ljust(STACK_TOP, PAINT))
            ram.truncate(BANK_BYTES)
            ram.flush()
            backend = f"memory-backend-file,id=ram,size={BANK_BYTES},mem-path={ram.name},share=on"
            done = subprocess.run(
                ["qemu-system-arm", "-machine", "mps2-an385,memory-backend=ram", "-object", backend,
                 "-nic", "none", "-display", "none", "-kernel", self.path,
                 "-semihosting-config", "enable=on,target=native", *options],
                stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=60)
            ram.seek(INPUT_BYTES)
            used = len(ram.read(STACK_TOP - INPUT_BYTES).lstrip(PAINT))
        if done.returncode not in (0, 1) or used == 0:
            raise RuntimeError(f"{self.path.name} did not run: {done.stderr}")
        return done.returncode == 0, used + -used % 4
