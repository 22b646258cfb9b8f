import type { Command, Part } from '../../parts/part.ts';
import { formatHex } from '../../signal/byte.ts';
import { dataRateOf, leadingFields, receiveField } from '../fields.ts';
import type { Belief, Frame, Request } from '../scenario.ts';
import { failAt, type Place } from '../scenario-error.ts';
import { type Clauses, readClauses } from './clauses.ts';
import { bitsOfBytes, DATA } from './data.ts';
import { assemble, BYTE_COUNT, dataField, type PlacedData, readData } from './frames.ts';
import type { LineReader } from './line-reader.ts';
import { ADDRESS } from './values.ts';

const SHORTEST_ID = 3;
const THREE_BYTES = 2 ** 24;

/** A command's line, before the host's modes give it a shape. */
interface CommandLine {
  readonly row: Command;
  readonly place: Place;
  readonly address: number | undefined;
  readonly addressPlace: Place;
  readonly sent: readonly PlacedData[];
  readonly received: number;
  readonly clauses: Clauses;
}

function readAddress(reader: LineReader, row: Command): number | undefined {
  if (row.addressBytes === 0) return undefined;
  return row.requiredAddress === undefined
    ? reader.read(ADDRESS)
    : (reader.optional(ADDRESS) ?? row.requiredAddress);
}

function readSent(reader: LineReader, { confirmation }: Command): PlacedData[] {
  const sent = readData(reader);
  if (sent.length > 0) return sent;
  if (confirmation === undefined) reader.fail(DATA.expected);
  return [{ bits: bitsOfBytes([confirmation]), times: 1, place: reader.token }];
}

function readReceived(reader: LineReader, row: Command, part: Part): number {
  const usual = row.action === 'read-id' ? (part.jedecIds[0]?.length ?? SHORTEST_ID) : 1;
  return reader.optional(BYTE_COUNT) ?? usual;
}

/** The first `most` whole bytes of the data. */
function leadingBytes(sent: readonly PlacedData[], most: number): number[] {
  const levels: number[] = [];
  for (const { bits, times } of sent)
    for (let i = 0; i < bits.length * times && levels.length < 8 * most; i++)
      levels.push(bits[i % bits.length]);
  return Array.from({ length: levels.length >> 3 }, (_, index) =>
    levels.slice(8 * index, 8 * index + 8).reduce((byte, level) => (byte << 1) | (level & 1), 0),
  );
}

function checkReach(
  { address = 0, addressPlace, clauses }: CommandLine,
  form: Command,
  window: number,
): void {
  if (address < THREE_BYTES || form.addressBytes === 4 || clauses.shape.addressBytes) return;
  if (!form.keepsAddress && address - (address % THREE_BYTES) === window) return;
  failAt(
    addressPlace,
    `${formatHex(address, 8)} does not fit into the ${form.addressBytes} address bytes that the host sends here. Enter 4-byte mode, use a command with four, or add "address-bytes 3" to drop the top byte.`,
  );
}

function frameOf(line: CommandLine, form: Command, window: number): Frame {
  const { row, place, address, sent, received, clauses } = line;
  const { shape, shapedAt, modeByte } = clauses;
  if (shapedAt.addressBytes && row.addressBytes === 0)
    failAt(shapedAt.addressBytes, 'This command has no address.');
  checkReach(line, form, window);
  if (form.wait === 'unknown' && shape.dummyClocks === undefined) {
    failAt(
      place,
      `The dummy clocks of ${row.keyword}${form.opcodeLanes === 4 ? ' in QPI mode' : ''} are not known for this part. Give them at the top with "dummy-clocks ${row.keyword} N", or for the host alone with ", dummy N".`,
    );
  }
  const { addressBytes = form.addressBytes, dummyClocks = form.dummyClocks, omitsOpcode } = shape;
  const leading = leadingFields({ ...form, addressBytes, dummyClocks }, address, modeByte?.value);
  const rate = dataRateOf(form);
  const data = [...sent.map((each) => dataField(each, rate)), receiveField(received, rate)];
  return {
    ...assemble([...leading.slice(omitsOpcode ? 1 : 0), ...data], clauses, form.modeByte),
    addressBytes,
    dummyClocks,
  };
}

/** Reads what follows a command's keyword, which is at `place`. The row decides which arguments it takes. */
export function readCommand(reader: LineReader, row: Command, part: Part, place: Place): Request {
  const addressPlace = reader.token;
  const address = readAddress(reader, row);
  const sent = row.data === 'in' ? readSent(reader, row) : [];
  const received = row.data === 'out' ? readReceived(reader, row, part) : 0;
  const clauses = readClauses(
    reader,
    { in: DATA.expected, out: BYTE_COUNT.expected, none: undefined }[row.data],
  );
  const line = { row, place, address, addressPlace, sent, received, clauses };

  let latest: { form: Command; window: number; frame: Frame } | undefined;
  const frameIn = (belief: Belief): Frame => {
    const form = belief.formOf(row, clauses.shape.qpi);
    const { window } = belief;
    if (latest?.form !== form || latest.window !== window)
      latest = { form, window, frame: frameOf(line, form, window) };
    return latest.frame;
  };
  // One more than the registers, to tell a write that ends after its first byte.
  return { row, bytes: row.registers ? leadingBytes(sent, row.registers.length + 1) : [], frameIn };
}
