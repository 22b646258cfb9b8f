/** Frame n of `vcdOf` has its CS fall at FRAME_NS * (n + 1). Its clock k rises 100 * (k + 1) ns later. */
export const FRAME_NS = 10_000;

/**
 * A simulator's dump of a 10 MHz mode 0 host. Each frame is {bytes, setupNs?}, where `setupNs` is the setup of
 * its first bit that differs from the one before. All other changes of SI are 50 ns from both clock rises.
 */
export function vcdOf(frames, names = ['cs_n', 'sck', 'mosi']) {
  const lines = ['$version Icarus Verilog $end', '$timescale 1ns $end', '$scope module top $end'];
  names.forEach((name, i) => lines.push(`$var wire 1 ${'abcd'[i]} ${name} $end`));
  lines.push('$upscope $end', '$enddefinitions $end', '#0', '1a', '0b', '0c');
  let level = 0;
  frames.forEach(({ bytes, setupNs = 50 }, n) => {
    let time = FRAME_NS * (n + 1);
    let setup = setupNs;
    lines.push(`#${time}`, '0a');
    for (let bit = 0; bit < bytes.length * 8; bit++) {
      time += 100;
      const next = (bytes[bit >> 3] >> (7 - (bit & 7))) & 1;
      if (next !== level) {
        lines.push(`#${time - setup}`, `${next}c`);
        setup = 50;
      }
      level = next;
      lines.push(`#${time}`, '1b', `#${time + 45}`, '0b');
    }
    lines.push(`#${time + 100}`, '1a');
  });
  lines.push(`#${FRAME_NS * (frames.length + 1)}`, '');
  return lines.join('\n');
}

export const WRITE_ENABLE = { bytes: [0x06] };
export const WRITE_DISABLE = { bytes: [0x04] };
export const READ_AT_1234 = { bytes: [0x03, 0x00, 0x12, 0x34, 0x00] };
