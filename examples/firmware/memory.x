/* A small corner of QEMU's mps2-an385 board, to show that no more is needed. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 16K
  RAM   : ORIGIN = 0x20000000, LENGTH = 2K
}
