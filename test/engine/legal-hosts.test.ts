// Whatever an analyzer makes of a host that keeps every rule, it must not be accused.
import { expect } from 'chai';
import fc from 'fast-check';
import { MS, NS, US } from '../../src/signal/time.ts';
import { Bench } from '../support/bench.ts';

const ns = (...values: number[]) => fc.constantFrom(...values.map((value) => value * NS));

const hosts = fc.record({
  period: ns(25, 50, 100, 333, 1000),
  mode: fc.constantFrom(0 as const, 3 as const),
  csHold: ns(5, 8, 50, 500),
  gap: ns(50, 200, 3000),
  /** When SI changes: at the fall, at the limit of its hold time, or at that of its setup time. */
  launch: fc.constantFrom('fall', 'early', 'late'),
  idleSo: fc.constantFrom('ff', '00', undefined),
  phase: fc.nat(US),
});

type Host = typeof hosts extends fc.Arbitrary<infer T> ? T : never;

function session({ period, launch, idleSo, phase, ...shape }: Host) {
  const siDelay = { fall: period / 2, early: NS, late: period - 2 * NS }[launch];
  const bench = new Bench({ ...shape, period, siDelay, csSetup: period + 5 * NS }).wait(phase);
  const send = (sent: string, reply = '') =>
    bench.frame(sent + '0'.repeat(reply.length), { so: idleSo && idleSo.repeat(sent.length / 2) + reply });
  send('9f', '1f4502');
  send('05', '1c00');
  send('06');
  send('0100').wait(US);
  send('05', '10');
  send('06');
  send('020000101234').wait(1.2 * MS);
  send('05', '10');
  return send('03000010', '1234');
}

it('a legal host gets no error at any sample rate', () => {
  const states = fc.constantFrom('unknown' as const, 'power-up' as const);
  const property = fc.property(hosts, ns(0, 1, 2, 4, 10, 40, 125), states, (host, samplePeriod, state) => {
    expect(session(host).run({ state }, samplePeriod).errors).to.eql([]);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
