import { CAPACITY } from '../../signal/capacity.ts';
import { quote } from '../../signal/quote.ts';
import { SPACE } from '../ascii.ts';
import type { Channel, Source } from '../format.ts';
import { readPieces } from '../pieces.ts';
import { decodeText, errorAt } from '../text.ts';
import { tokenEnd, WORDS } from './tokens.ts';
import { channelOf, unescaped } from './variable.ts';
import { NAME_TOO_LONG, TOO_DEEP, VariableCount } from './variable-count.ts';

export interface Header {
  readonly channels: Channel[];
  /** Of every variable, with one character for each byte. */
  readonly ids: Set<string>;
  version: string;
  comments: string;
  /** In femtoseconds. 0 when the file has none. */
  timescale: number;
  bodyOffset: number;
}

const FEMTOSECONDS: Record<string, number> = { s: 1e15, ms: 1e12, us: 1e9, ns: 1e6, ps: 1e3, fs: 1 };
const FREE_TEXT = new Set(['$comment', '$date', '$version']);
const DECLARATIONS = new Set(['$var', '$scope', '$upscope', '$timescale', '$enddefinitions']);
/** Some writers leave $enddefinitions out. */
const BODY_START = /^(#-?\d|\$dump(vars|all|on|off)$)/;
const ID_FIELD = 2;
const MAX_FIELDS = 4096;
const MAX_COMMENTS_LENGTH = 1 << 20;

/** A word that is too long for a name is cut, just past the limit. */
function byteString(bytes: Uint8Array, start: number, end: number): string {
  let text = '';
  for (let i = start; i < end && text.length <= CAPACITY.nameLength; i++)
    text += String.fromCharCode(bytes[i]);
  return text;
}

function asText(word: string): string {
  return /[\x80-\xff]/.test(word) ? decodeText(Uint8Array.from(word, (byte) => byte.charCodeAt(0))) : word;
}

class HeaderParser {
  readonly header: Header = {
    channels: [],
    ids: new Set(),
    version: '',
    comments: '',
    timescale: 0,
    bodyOffset: -1,
  };
  commandOffset = 0;
  private command = '';
  private fields: string[] = [];
  private scope: readonly string[] = [];
  private readonly count = new VariableCount();

  /** Returns what is wrong, if anything is. */
  take(word: string, offset: number): string | undefined {
    const isId = this.command === '$var' && this.fields.length === ID_FIELD;
    const interrupts = DECLARATIONS.has(word) && !FREE_TEXT.has(this.command);
    if (this.command && (isId || (word !== '$end' && !interrupts))) {
      if (word.length > CAPACITY.nameLength && DECLARATIONS.has(this.command)) return NAME_TOO_LONG;
      if (this.fields.length < MAX_FIELDS) this.fields.push(isId ? word : asText(word));
      return undefined;
    }
    const problem = this.finishCommand();
    if (problem) return problem;
    this.command = word.startsWith('$') && word !== '$end' ? word : '';
    this.commandOffset = offset;
    this.fields = [];
    if (word === '$enddefinitions') this.header.bodyOffset = offset + word.length;
    else if (this.header.ids.size > 0 && BODY_START.test(word)) this.header.bodyOffset = offset;
    return undefined;
  }

  private finishCommand(): string | undefined {
    const { header, fields } = this;
    switch (this.command) {
      case '$var':
        return this.declare();
      case '$timescale':
        return this.setTimescale();
      case '$scope':
        this.scope = [...this.scope, unescaped(fields.slice(1).join(' '))];
        if (this.scope[this.scope.length - 1].length > CAPACITY.nameLength) return NAME_TOO_LONG;
        return this.scope.length > CAPACITY.scopeDepth ? TOO_DEEP : undefined;
      case '$upscope':
        this.scope = this.scope.slice(0, -1);
        break;
      case '$version':
        header.version = fields.join(' ');
        break;
      case '$comment':
        if (header.comments.length < MAX_COMMENTS_LENGTH) header.comments += `${fields.join(' ')}\n`;
    }
    return undefined;
  }

  private declare(): string | undefined {
    const { header, fields } = this;
    if (fields[0] === 'port') return 'this is an extended VCD, from $dumpports. Dump with $dumpvars.';
    if (fields.length < 4 || !/^\d{1,9}$/.test(fields[1])) {
      return `${quote(`$var ${fields.join(' ')}`)} should give a type, a width, an id and a name.`;
    }
    header.ids.add(fields[ID_FIELD]);
    const channel = channelOf(fields, this.scope.includes('') ? this.scope.filter(Boolean) : this.scope);
    if (channel) header.channels.push(channel);
    return this.count.add(this.scope, channel?.name ?? '');
  }

  private setTimescale(): string | undefined {
    const text = this.fields.join(' ');
    const match = /^(\d+(?:\.\d*)?(?:e[+-]?\d)?) ?([munpf]?s)(?:ec)?$/.exec(
      text.toLowerCase().replace(/[µμ]/, 'u'),
    );
    const timescale = match ? Math.round(Number(match[1]) * FEMTOSECONDS[match[2]]) : NaN;
    const isTime = timescale / 1000 <= Number.MAX_SAFE_INTEGER;
    if (isTime) this.header.timescale = timescale;
    return isTime || !text ? undefined : `the timescale ${quote(text)} should be a time such as "1 ns".`;
  }
}

export async function readHeader(source: Source): Promise<Header> {
  const parser = new HeaderParser();
  for await (const { bytes, offset } of readPieces(source, WORDS)) {
    for (let start = 0; start < bytes.length; start++) {
      if (bytes[start] <= SPACE) continue;
      const end = tokenEnd(bytes, start);
      const problem = parser.take(byteString(bytes, start, end), offset + start);
      if (problem) throw await errorAt(source, parser.commandOffset, problem);
      if (parser.header.bodyOffset >= 0) return parser.header;
      start = end;
    }
  }
  throw await errorAt(source, parser.commandOffset, 'the file is cut off in its header, before any values.');
}
