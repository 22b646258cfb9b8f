interface Example {
  readonly id: string;
  readonly title: string;
  /** A scenario. */
  readonly text: string;
}

/** The page opens on the first. */
export const EXAMPLES: readonly Example[] = [
  {
    id: 'late-bit',
    title: 'One late bit',
    text: `spiscope 1
# One late bit spoils a read.
clock 40MHz
preload 0x000100 "Hi"

# This read is in time, and gets "Hi".
read 0x000100 2

# Here an address bit comes 1 ns before
# its clock. The flash needs 2 ns (tDS),
# so the address and the data are unknown.
# Change +10.5ns to +9ns to fix it.
read 0x000100 2, move si 24 +10.5ns
`,
  },
  {
    id: 'write-and-verify',
    title: 'Write and read back',
    text: `spiscope 1
# A write, done right.
clock 20MHz
read-id

# Every sector is protected at power-up.
write-enable
unprotect 0x000000

# Each write needs its own write-enable.
write-enable
program 0x000100 "Hello"
poll

read 0x000100 5
`,
  },
  {
    id: 'lost-write',
    title: 'A lost write',
    text: `spiscope 1
# The timing is perfect, yet nothing is
# written. The findings say why.
write-enable
unprotect 0x000000

# The unprotect used up the write-enable.
program 0x000000 "lost"
poll

read 0x000000 4
`,
  },
  {
    id: 'clock-limits',
    title: 'Too fast for 03h',
    text: `spiscope 1
# Each read has its own clock limit.
clock 66MHz
preload 0x000000 "fast"

# 03h stops at 40 MHz.
read 0x000000 4

# 0Bh adds a dummy byte, and reaches 85 MHz.
fast-read 0x000000 4
`,
  },
  {
    id: 'chip-select',
    title: 'Hurried chip select',
    text: `spiscope 1
# Three ways to get CS wrong, in mode 0.
clock 40MHz

# The first clock comes too soon (tCSLS).
read-status, cs-setup 3ns

# CS rises too soon after the last (tCSLH).
read-status, cs-hold 3ns

# CS is not high for long enough (tCSH).
wait 20ns
read-status
`,
  },
  {
    id: 'page-wrap',
    title: 'Page wrap',
    text: `spiscope 1
# A program never leaves its 256-byte page.
clock 20MHz
write-enable
unprotect 0x000000

write-enable
program 0x0000FE "wrap"
poll every 250us

# "wr" is at the end of the page...
read 0x0000FE 4
# ...and "ap" is at its start.
read 0x000000 2
`,
  },
  {
    id: 'sample-rate',
    title: 'What a sample rate can prove',
    text: `spiscope 1
# SI settles 1 ns before each clock, and
# needs 2 ns. Samples 10 ns apart cannot
# tell that from a wrong mode, or from a
# legal host. Try 2GS/s.
sample-rate 100MS/s
clock 10MHz
si-delay 49ns

read-id 3
`,
  },
];
