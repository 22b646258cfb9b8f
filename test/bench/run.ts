// Times `check` beside sigrok-cli on the same capture, in one run.
import { capturePath } from '../support/captures.ts';
import { BIN } from '../support/cli.ts';
import { timeProcess } from './measure.ts';

const path = capturePath('sigrok/w25q80dv_erase_and_writes.sr');
const decoders = 'spi:cs=CS:clk=CLK:mosi=MOSI:miso=MISO,spiflash';
const ours = timeProcess(process.execPath, [BIN, 'check', path], 3).seconds;
const peer = timeProcess('sigrok-cli', ['-i', path, '-P', decoders, '-A', 'spiflash'], 1).seconds;
console.log(
  `check ${ours.toFixed(2)} s, sigrok-cli ${peer.toFixed(1)} s: ${(peer / ours).toFixed(1)} times as fast`,
);
