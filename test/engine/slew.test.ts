import { expect } from 'chai';
import { parseLimitOverrides } from '../../src/parts/limits.ts';
import { Bench, resultOf } from '../support/bench.ts';

/** A frame whose SCK swings 1.8 V in straight ramps, each centred on its logic edge. */
function withRamps(risePs: number, fallPs: number, period: number) {
  const trace = new Bench().frame('06').trace(period);
  const { times, levels } = trace.pins.sck;
  const volts = Float32Array.from({ length: trace.end / period }, (_, sample) =>
    times.reduce((sum, time, edge) => {
      const done = Math.max(
        0,
        Math.min(1, 0.5 + (sample * period - time) / (levels[edge] ? risePs : fallPs)),
      );
      return sum + (levels[edge] ? 1.8 : -1.8) * done;
    }, 0),
  );
  return { ...trace, analog: { sck: { volts, start: 0, period, low: 0, high: 1.8, threshold: 0.9 } } };
}

describe('the slew of SCK', () => {
  it('passes at 0.12 V/ns and fails at 0.09 V/ns, each edge by its own rule', () => {
    const result = resultOf(withRamps(20_000, 15_000, 200));
    expect(result.errors).to.eql(['tCLKR']);
    expect(result.finding('tCLKR').count).to.equal(8);
    expect(result.finding('tCLKR').summary).to.match(/0\.09 V\/ns.*0\.1 V\/ns.*borrowed/);
    expect(result.timing('tCLKF').verdict).to.equal('pass');
    expect(result.timing('tCLKF').worst?.ps).to.be.closeTo(15_000 / 1.8, 2);
  });

  it('is inconclusive when the samples are too far apart, and unmeasured without a voltage', () => {
    expect(resultOf(withRamps(20_000, 15_000, 5000)).timing('tCLKR').verdict).to.equal('inconclusive');
    expect(new Bench().frame('06').run().timing('tCLKR').verdict).to.equal('unmeasured');
  });

  it('can be overridden', () => {
    expect(
      resultOf(withRamps(20_000, 15_000, 200), { limits: parseLimitOverrides(['tCLKR=0.05V/ns']) }).errors,
    ).to.eql([]);
  });
});
