import type { Format } from '../format.ts';
import type { Dialect } from './dialect.ts';
import { dsview, scanalogic, waveforms } from './dialects/analyzers.ts';
import { keysight, picoscope, rigol, siglent, tektronix, tektronixTds } from './dialects/oscilloscopes.ts';
import { logic1, logic2 } from './dialects/saleae.ts';
import { sigrokCsv } from './dialects/sigrok.ts';
import { vivado } from './dialects/vivado.ts';
import { openTable } from './read-table.ts';

/** The first whose signature fits is taken. */
const DIALECTS = [
  dsview,
  sigrokCsv,
  waveforms,
  vivado,
  logic2,
  logic1,
  scanalogic,
  siglent,
  tektronixTds,
  tektronix,
  keysight,
  rigol,
  picoscope,
];
const PLAIN: Omit<Dialect, 'signature'> = { name: 'Table', hints: () => ({}) };

const DECODED =
  /^(.*,)?(Packet ?ID|Analyzer Name|Bus Name|Decoded Protocol Result|start_time,duration|Id,Time ?\[\w+\],\d+:[^,\r\n]*)(,|$)/im;
const VALUE = /^([-+−]?\.?\d[\d.:'TZ+-]*(e[-+]?\d+)?(.?s|m?V)?|[xzhl]|.?s|m?V|true|false|high|low)$/i;
const TYPICAL_LINES = 8;

/** Text without quotes or empty rows, and with a bare comma for every separator. */
function plainly(text: string): string {
  const lines = text.replaceAll('"', '').split(/[\r\n]+/);
  const cells = lines.map((line) => line.split(/[,;\t|]/).map((cell) => cell.trim()));
  return cells.flatMap((row) => (row.some(Boolean) ? row.join(',') : [])).join('\n');
}

/** Whether text starts like an analyzer's list of the bytes that it decoded. */
export function isDecodedTable(text: string): boolean {
  return DECODED.test(plainly(text).split('\n', TYPICAL_LINES).join('\n'));
}

function hasRowsOfValues(text: string): boolean {
  const lines = text.split('\n').slice(-TYPICAL_LINES);
  const rows = lines.filter((line) => {
    const cells = line.split(/[,\s]+/).filter(Boolean);
    const values = cells.filter((cell) => VALUE.test(cell)).length;
    return /\d/.test(line) && values >= 2 && (values > cells.length / 2 || line.includes(','));
  });
  return rows.length > 0 && rows.length >= (lines.length - 2) / 2;
}

function dialectOf(text: string): typeof PLAIN | undefined {
  if (/\0[^\0]|^\s*[<{]/.test(text) || isDecodedTable(text)) return undefined;
  const plain = plainly(text);
  return (
    DIALECTS.find(({ signature }) => signature.test(plain)) ?? (hasRowsOfValues(plain) ? PLAIN : undefined)
  );
}

/** The format of a table that starts with `text`, named after its dialect. */
export function tableFormat(text: string): Pick<Format, 'name' | 'open'> | undefined {
  const dialect = dialectOf(text);
  return dialect && { name: dialect.name, open: (source) => openTable(source, dialect.hints) };
}
