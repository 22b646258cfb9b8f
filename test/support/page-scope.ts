const SAMPLE_NS = 2;
const CLOCK_NS = 200;

/**
 * An oscilloscope's CSV of one frame from a 5 MHz, 1.8 V mode 0 host, at 500 MS/s. Each edge is a straight ramp.
 * `columns` picks among CS, SCK and MOSI.
 */
export function scopeCsv(bytes, { columns = ['CS', 'SCK', 'MOSI'], clockEdgeNs = 6 } = {}) {
  const clocks = bytes.length * 8;
  const ramp = (ns, at, length) => 1.8 * Math.max(0, Math.min(1, (ns - at) / length + 0.5));
  const pulse = (ns, from, to, length = 6) => ramp(ns, from, length) - ramp(ns, to, length);
  const sum = (term) =>
    Array.from({ length: clocks }, (_, k) => term(k, 500 + k * CLOCK_NS)).reduce((a, b) => a + b);
  const volts = {
    CS: (ns) => 1.8 - pulse(ns, 300, 600 + clocks * CLOCK_NS),
    SCK: (ns) => sum((_, rise) => pulse(ns, rise, rise + 100, clockEdgeNs)),
    MOSI: (ns) => sum((k, rise) => ((bytes[k >> 3] >> (7 - (k & 7))) & 1) * pulse(ns, rise - 80, rise + 120)),
  };
  const lines = [['Time (s)', ...columns.map((name) => `${name} (V)`)].join()];
  for (let ns = 0; ns <= 1000 + clocks * CLOCK_NS; ns += SAMPLE_NS)
    lines.push([`${ns}e-9`, ...columns.map((name) => volts[name](ns).toFixed(3))].join());
  return `${lines.join('\n')}\n`;
}
