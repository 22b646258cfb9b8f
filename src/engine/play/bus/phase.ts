// The fields of a frame, in their order.

export const OPCODE = 0;
export const ADDRESS = 1;
export const MODE = 2;
export const DUMMY = 3;
export const DATA_IN = 4;
export const DATA_OUT = 5;
/** Clocks that mean nothing to the chip. */
export const EXTRA = 6;
