/** 100 MS/s. */
export const SAMPLE_NS = 10;
/** The channels, in the order of their bits in a sample. */
export const CHANNELS = ['CS', 'SCK', 'MOSI', 'MISO'];
const [CS, SCK, SI, SO] = [1, 2, 4, 8];
export const IDLE = CS | SO;

const READ_BYTES = 256;
const contents = (address: number) => Math.imul(address & 0xfffff, 0x9e3779b1) >>> 24;

/**
 * A legal host at 20 MHz that polls the status and reads a page, over and over, until the four pins have had about
 * `edges` edges. Calls `emit` with each sample that differs from the one before, and returns the number of samples.
 */
export function playTraffic(edges: number, emit: (sample: number, word: number) => void): number {
  let [sample, word, count] = [0, IDLE, 0];
  const after = (samples: number, next: number) => {
    sample += samples;
    if (next === word) return;
    for (let changed = next ^ word; changed; changed &= changed - 1) count++;
    emit(sample, (word = next));
  };
  const frame = (sent: number[], reply: number[]) => {
    after(20, word & ~CS);
    for (let index = 0; index < sent.length + reply.length; index++) {
      const [si, so] = index < sent.length ? [sent[index], 0xff] : [0, reply[index - sent.length]];
      for (let bit = 7; bit >= 0; bit--) {
        after(2, ((si >> bit) & 1) * SI + ((so >> bit) & 1) * SO);
        after(3, word | SCK);
      }
    }
    after(2, word & ~SCK);
    after(3, IDLE);
  };
  for (let address = 0; count < edges; address = (address + READ_BYTES) & 0xfffff) {
    frame([0x05], [0x1c]);
    const page = Array.from({ length: READ_BYTES }, (_, offset) => contents(address + offset));
    frame([0x03, address >> 16, (address >> 8) & 0xff, 0], page);
  }
  return sample + 20;
}
