/* QEMU's mps2-an385 board. RAM lies in the bank that QEMU can map to a file; see board.py. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 1M
  RAM   : ORIGIN = 0x21001000, LENGTH = 60K
}

PROBE_TEXT = 0x21000000;
