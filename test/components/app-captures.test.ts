import { executeServerCommand } from '@web/test-runner-commands';
import { expect } from 'chai';
import {
  captureName,
  click,
  drop,
  find,
  notice,
  openTab,
  press,
  until,
  usePage,
  waveform,
} from '../support/page.ts';

const DECODED_BY_SIGROK = [
  'adesto_at25sf041',
  'dualioreads',
  'fm25q32_esp32_write',
  'mx25l1605d_probe',
  'mx25l1605d_read',
  'w25q80dv_erase_and_writes',
  'w25q80dv_erase_without_wren',
];

async function countSigrokFrames(name) {
  const response = await fetch(`/captures/sigrok/${name}.frames.tsv.gz`);
  const text = await new Response(response.body.pipeThrough(new DecompressionStream('gzip'))).text();
  return text.trimEnd().split('\n').length;
}

describe('real captures in the page', () => {
  before(async function () {
    if (!(await executeServerCommand('has-captures'))) this.skip();
  });
  usePage();

  for (const name of DECODED_BY_SIGROK) {
    it(`opens ${name}.sr with the frames that sigrok finds`, async () => {
      await drop({ capture: `sigrok/${name}.sr` });
      expect(notice()).to.equal('');
      expect(captureName()).to.equal(`${name}.sr`);

      // sigrok lists the finished frames that hold a whole byte.
      const { transactions, trace } = waveform().analysis;
      const listed = transactions.clocks.filter(
        (clocks, i) => clocks >= 8 && transactions.end[i] < trace.end,
      );
      expect(listed.length).to.equal(await countSigrokFrames(name));
      await openTab('Transactions');
      await until(() => find('[role=gridcell]'));
      await click(find('[role=gridcell]'));
      await press('End');
      expect(find('[role=row][aria-selected=true]').ariaRowIndex).to.equal(find('[role=grid]').ariaRowCount);
    });
  }
});
