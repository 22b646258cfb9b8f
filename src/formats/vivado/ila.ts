import { InputError } from '../../signal/input-error.ts';
import { quote } from '../../signal/quote.ts';
import { fileFromBytes } from '../capture-file.ts';
import type { Contents, DetectFormat, OpenCapture, Source } from '../format.ts';
import { missingTimebase } from '../timebase.ts';
import { damaged } from '../zip/directory.ts';
import { memberNamed, readMemberBytes } from '../zip/member.ts';

/** An .ila file holds the same samples as both of Vivado's exports. They are few: an ILA stores them on chip. */
export async function openIla(
  source: Source,
  { members }: Contents,
  detectFormat: DetectFormat,
): Promise<OpenCapture> {
  // The table comes first, since it cannot be taken for a dump with a real timescale.
  const member = members.get('waveform.csv') ?? memberNamed(members, 'waveform.vcd');
  const name = quote(member.name);
  const file = fileFromBytes(await readMemberBytes(source, member), member.name);
  if (!source.samplePeriod)
    throw missingTimebase('a Vivado ILA capture counts clocks and does not state their period');
  const named = (error: unknown): never => {
    if (error instanceof InputError) error.message = `in ${name}, ${error.message}`;
    throw error;
  };
  const { format, contents } = await detectFormat(file).catch(named);
  if (contents.members.size > 0) throw damaged(`${name} is another archive`);
  const opened = await format.open({ ...source, file }, contents).catch(named);
  return { ...opened, read: (...request) => opened.read(...request).catch(named) };
}
