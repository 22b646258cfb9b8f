import { expect } from 'chai';
import { AnalysisClient } from '../../src/worker/client.ts';
import { vcdOf, WRITE_ENABLE } from '../support/page-captures.ts';

let lastId = 0;

function jobOf(frameCount) {
  const file = new File([vcdOf(Array(frameCount).fill(WRITE_ENABLE))], 'bus.vcd');
  return { kind: 'files', files: [file], filesId: ++lastId, settings: {} };
}

describe('AnalysisClient', () => {
  const client = new AnalysisClient();
  const ignore = () => undefined;
  after(() => client.dispose());

  it('gives only the newest of several runs', async () => {
    const results = await Promise.all([1, 2, 3].map((count) => client.run(jobOf(count), ignore)));
    expect(results.map((result) => result?.analysis.transactions.count)).to.deep.equal([
      undefined,
      undefined,
      3,
    ]);
  });

  it('reports rising progress, and hands over large columns whole', async () => {
    const fractions = [];
    const { analysis } = await client.run(jobOf(20_000), (fraction) => fractions.push(fraction));
    expect(analysis.transactions.start[19_999]).to.equal(20_000 * 10_000_000);
    expect(fractions.length).to.be.above(0);
    expect(fractions).to.deep.equal(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).to.be.at.most(1);
  });

  it('drops a run that is cancelled halfway, and runs the next', async () => {
    expect(await client.run(jobOf(20_000), () => client.cancel())).to.equal(null);
    expect((await client.run(jobOf(2), ignore)).analysis.transactions.count).to.equal(2);
  });

  it('analyses the same files under new limits without reading them again, but reads them for new pins', async () => {
    const job = jobOf(5000);
    await client.run(job, ignore);
    // Other contents under the same id show which of the two was used.
    const again = { ...job, files: jobOf(2).files };
    for (const partId of ['generic', 'at25dl081']) {
      const { analysis } = await client.run({ ...again, partId }, ignore);
      expect([analysis.part.id, analysis.transactions.count]).to.deep.equal([partId, 5000]);
      expect(analysis.trace.pins.sck.times).to.have.length(5000 * 16);
    }
    const { analysis } = await client.run(
      { ...again, settings: { pins: { cs: 'cs_n', sck: 'sck' } } },
      ignore,
    );
    expect(analysis.transactions.count).to.equal(2);
  });

  it('reports a worker that is killed without a word, and runs the next job', async () => {
    const result = await client.run(jobOf(50_000), () => client.connection.worker.terminate());
    expect(result.message).to.include('the browser ended its worker');
    expect((await client.run(jobOf(2), ignore)).kind).to.equal('capture');
  });

  it('reports a fault inside the worker, and runs the next job', async () => {
    const result = await client.run({ kind: 'files', files: null, settings: {} }, ignore);
    expect(result.kind).to.equal('failed');
    expect(result.message).to.include('The analysis stopped');
    expect((await client.run(jobOf(2), ignore)).kind).to.equal('capture');
  });
});
