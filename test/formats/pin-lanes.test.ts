import { expect } from 'chai';
import fc from 'fast-check';
import { HIGH, type Level, LOW } from '../../src/signal/signal.ts';
import { SignalBuilder } from '../../src/signal/signal-builder.ts';
import { read } from '../support/capture-files.ts';
import { overlay, PERIOD, plainBus } from '../support/plain-bus.ts';
import { pulses, vcdOf } from '../support/probes.ts';

const SESSION = ['9F > C2 20 15', '06', '05 > 02', '03 00 10 00 > 48 65 6C 6C 6F'];
const ALL_FOUR = { cs: 'A', sck: 'B', si: 'C', so: 'D' };

type Bus = ReturnType<typeof plainBus>;

const unnamed = ({ pins, end }: Bus, others = {}) =>
  vcdOf({ A: pins.cs, B: pins.sck, C: pins.si, D: pins.so, E: pulses(LOW, []), ...others }, end);

const randomTimes = (count: number, end: number) =>
  fc.sample(fc.noBias(fc.integer({ min: 1, max: end })), { seed: 3, numRuns: count }).sort((a, b) => a - b);
const spikes = (times: Float64Array) => [...times].flatMap((time) => [time + 1000, time + 6000]);

const NOISES: Record<string, (bus: Bus) => number[]> = {
  'random noise': ({ end }) => randomTimes(300, end),
  drift: ({ end }) => randomTimes(20, end),
  'spikes from SCK': ({ pins }) => spikes(pins.sck.times),
  'spikes from SI': ({ pins }) => spikes(pins.si.times),
  'a copy of SI': ({ pins }) => [...pins.si.times].map((time) => time + 2000),
};

describe('SO by behaviour', () => {
  for (const [kind, timesOf] of Object.entries(NOISES)) {
    for (const delay of [-4000, 7000, 70_000]) {
      it(`is found ${delay} ps after the fall, with ${kind} while it floats`, async () => {
        const bus = plainBus(SESSION, delay);
        const D = overlay(bus.pins.so, bus.replies, pulses(LOW, timesOf(bus)));
        expect((await read(unnamed(bus, { D }))).pins).to.eql(ALL_FOUR);
      });
    }

    it(`is not a channel with nothing but ${kind}`, async () => {
      const bus = plainBus(SESSION);
      const { pins } = await read(unnamed(bus, { D: pulses(LOW, timesOf(bus)) }));
      expect(pins).not.to.have.property('so');
    });
  }

  it('is not a counter of the clocks', async () => {
    const bus = plainBus(SESSION);
    const D = pulses(
      LOW,
      [...bus.pins.sck.times].filter((_, i) => i % 4 === 1),
    );
    expect((await read(unnamed(bus, { D }))).pins).not.to.have.property('so');
  });

  it('is found from one status', async () => {
    expect((await read(unnamed(plainBus(['06', '05 > 02'])))).pins).to.eql(ALL_FOUR);
  });

  it('is found after it was flat for long', async () => {
    const bus = plainBus([...Array(1500).fill('03 00 00 00 > FF FF'), '9F > C2 20 15']);
    expect((await read(unnamed(bus, { D: pulses(HIGH, []), F: bus.pins.so }))).pins.so).to.equal('F');
  });

  it('is swapped with SI though it is noisy', async () => {
    const bus = plainBus(SESSION);
    const { cs, sck, si, so } = bus.pins;
    const mosi = overlay(so, bus.replies, pulses(LOW, randomTimes(300, bus.end)));
    expect((await read(vcdOf({ cs, sck, mosi, miso: si }, bus.end))).pins).to.include({ si: 'miso' });
  });
});

describe('the pins of a faulty host', () => {
  const HOSTS = {
    'sends LSB first': ['F9 00 00 00', 'A0 00', 'C0 00 08 00 00 00'],
    'sends only an ID request, LSB first': ['F9 00 00 00'],
    'swaps the bytes of 16-bit words': ['00 9F 00 00', '00 06', '00 05', '00 03 00 10 00 00'],
    'swaps the bytes of 32-bit words': ['00 00 00 9F', '00 00 00 05', '00 10 00 03 00 00 00 00'],
    'raises CS after every byte': '9F 00 00 00 05 00 03 00 10 00 00 00'.split(' '),
  };
  for (const [fault, frames] of Object.entries(HOSTS)) {
    it(`are found when it ${fault}`, async () => {
      const { pins, end } = plainBus(frames);
      const text = vcdOf({ D: pins.so, C: pins.si, B: pins.sck, A: pins.cs }, end);
      expect((await read(text)).pins).to.eql(ALL_FOUR);
    });
  }
});

describe('IO2 and IO3', () => {
  /** EBh reads of 32 bytes. */
  function quadReads(addresses: readonly number[]) {
    const { pins, end } = plainBus(['9F > EF 40 18', ...addresses.map(() => `EB${' 00'.repeat(10)}`)]);
    const lanes = [pins.si, pins.so, pulses(HIGH, []), pulses(HIGH, [])];
    const { times } = pins.cs;
    const spans = addresses.map((_, i) => ({ start: times[2 * i + 2] + 9 * PERIOD, end: times[2 * i + 3] }));
    const io = lanes.map((signal, lane) => {
      const builder = new SignalBuilder(LOW);
      addresses.forEach((address, i) => {
        const hex = address.toString(16).padStart(6, '0') + '000000' + '5a3c96e1'.repeat(9);
        [...hex.slice(0, 80)].forEach((digit, clock) =>
          builder.set(spans[i].start + clock * PERIOD + 5000, ((parseInt(digit, 16) >> lane) & 1) as Level),
        );
      });
      return overlay(builder.build(), spans, signal);
    });
    return { cs: pins.cs, sck: pins.sck, io, end };
  }

  // With a wait of 6 clocks, a frame of 88 holds 34 bytes.
  const running = quadReads(Array.from({ length: 16 }, (_, i) => 0x1000 + 34 * i));
  const named = ({ cs, sck, io, end }: typeof running, order: number[]) =>
    vcdOf({ cs, sck, ...Object.fromEntries(order.map((lane, i) => [`io${i}`, io[lane]])) }, end);

  it('stay as they are named when that fits, or when nothing shows their order', async () => {
    for (const text of [
      named(running, [0, 1, 2, 3]),
      named(quadReads([0x4000, 0x80, 0x7740]), [0, 1, 3, 2]),
    ]) {
      const { pins, warnings } = await read(text);
      expect([pins.wp, warnings]).to.eql(['io2', []]);
    }
  });

  it('are swapped in one warning with IO0 and IO1, unless the user assigned them', async () => {
    const text = named(running, [1, 0, 3, 2]);
    const { pins, warnings } = await read(text);
    expect(pins).to.include({ si: 'io1', so: 'io0', wp: 'io3', hold: 'io2' });
    expect(warnings).to.have.length(1);
    expect((await read(text, { pins: { wp: 'io2' } })).pins).to.include({ wp: 'io2', hold: 'io3' });
  });

  it('are found without names', async () => {
    const { cs, sck, io, end } = running;
    const { pins } = await read(vcdOf({ A: cs, B: sck, C: io[0], D: io[1], E: io[3], F: io[2] }, end));
    expect(pins).to.eql({ ...ALL_FOUR, hold: 'E', wp: 'F' });
  });
});
