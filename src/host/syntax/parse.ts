import type { AnalysisOptions } from '../../analysis/options.ts';
import { CAPACITY } from '../../signal/capacity.ts';
import { DEFAULT_PART, PARTS } from '../../parts/catalog.ts';
import { commandNamed, type Part } from '../../parts/part.ts';
import { quote } from '../../signal/quote.ts';
import { HostModes } from '../host-modes.ts';
import { failAt, type Place, ScenarioError, type ScenarioProblem } from '../scenario-error.ts';
import {
  type Action,
  defaultHeader,
  type Header,
  isTraffic,
  preloadOf,
  type Scenario,
  type Statement,
} from '../scenario.ts';
import { checkPreloaded } from '../size.ts';
import { readCommand } from './commands.ts';
import { didYouMean, LineReader, type ValueKind } from './line-reader.ts';
import { ACTIONS, HEADERS } from './statements.ts';
import { splitLines, type Token, tokenize } from './tokens.ts';
import { count } from './values.ts';

export const LANGUAGE_VERSION = 2;
/** The statements that the parser reads itself. */
export const STRUCTURE_WORDS = ['repeat', 'end', 'spiscope'];
/** A file with more bad lines than this is no scenario, and the rest would tell nothing new. */
const MAX_PROBLEMS = 1000;

const VERSION: ValueKind<number> = { ...count('', 1), expected: `a version, such as ${LANGUAGE_VERSION}` };
export const TIMES = count('times');

/** What wins over the text. */
type Overrides = Pick<AnalysisOptions, 'part' | 'modes' | 'dummyClocks'>;

class Parser {
  private readonly problems: ScenarioProblem[] = [];
  private readonly header: Header;
  private readonly statements: Statement[] = [];
  private readonly openBlocks: { readonly body: Statement[]; readonly place: Place }[] = [];
  private isFirstLine = true;
  private hasTraffic = false;
  /** A line has been read by the part so far, which can therefore no longer change. */
  private usesPart = false;
  private preloaded = 0;
  private isLaterVersion = false;
  /** As they are the first time that each line runs, so that its faults are listed with all others. */
  private modes: HostModes;

  constructor(private readonly overrides: Overrides) {
    this.header = defaultHeader(DEFAULT_PART);
    this.modes = this.overrideHeader();
  }

  private overrideHeader(): HostModes {
    const { header } = this;
    const { part = header.part, modes = header.modes, dummyClocks } = this.overrides;
    Object.assign(header, { part, modes, dummyClocks: { ...header.dummyClocks, ...dummyClocks } });
    return new HostModes(header);
  }

  parse(text: string): Scenario {
    for (const [index, line] of splitLines(text).entries()) {
      const tokens = tokenize(line, index + 1);
      if (tokens.length === 0) continue;
      try {
        this.parseLine(new LineReader(tokens));
      } catch (error) {
        if (!(error instanceof ScenarioError) || this.isLaterVersion) throw error;
        if (this.problems.push(...error.problems) >= MAX_PROBLEMS) break;
      }
      this.isFirstLine = false;
    }
    for (const { place } of this.openBlocks)
      this.problems.push({ ...place, message: 'This repeat has no "end".' });
    if (this.problems.length > 0) throw new ScenarioError(this.problems.sort((a, b) => a.line - b.line));
    return { ...this.header, statements: this.statements };
  }

  private parseLine(reader: LineReader): void {
    const { word, token } = reader;
    reader.skip();
    const readHeader = HEADERS.get(word);
    if (word === 'spiscope') this.readVersion(reader, token);
    else if (word === 'repeat') this.openRepeat(reader, token);
    else if (word === 'end') this.closeRepeat(token);
    else if (readHeader) this.extendHeader(readHeader(reader, this.header), token);
    else this.add(this.readAction(reader, token), reader.placeFrom(token));
    if (!reader.atEnd) reader.fail('the end of the line');
  }

  private readVersion(reader: LineReader, start: Token): void {
    if (!this.isFirstLine) failAt(start, 'The version goes on the first line.');
    const version = reader.read(VERSION);
    this.isLaterVersion = version > LANGUAGE_VERSION;
    this.header.version = version;
    if (!this.isLaterVersion) return;
    failAt(
      reader.placeFrom(start),
      `This scenario is in version ${version} of the language, and this spiscope reads up to version ${LANGUAGE_VERSION}. Update spiscope to open it.`,
    );
  }

  private extendHeader(values: Partial<Header>, start: Token): void {
    if (this.hasTraffic || (values.part && this.usesPart)) {
      failAt(start, `${quote(start.text)} holds for the whole scenario, so it goes at the top.`);
    }
    this.usesPart ||= values.dummyClocks !== undefined;
    Object.assign(this.header, values);
    this.modes = this.overrideHeader();
  }

  private openRepeat(reader: LineReader, start: Token): void {
    const body: Statement[] = [];
    try {
      if (this.openBlocks.length >= CAPACITY.repeatDepth)
        failAt(start, `Repeats can be nested ${CAPACITY.repeatDepth} deep.`);
      this.add({ kind: 'repeat', count: reader.read(TIMES), body }, reader.placeFrom(start));
    } finally {
      // A bad repeat line still opens its block, so that its "end" is not blamed too.
      this.openBlocks.push({ body, place: reader.placeFrom(start) });
    }
  }

  private closeRepeat(start: Token): void {
    if (!this.openBlocks.pop()) failAt(start, 'This "end" has no repeat.');
  }

  private add(action: Action, place: Place): void {
    this.hasTraffic ||= isTraffic(action);
    // Checked here as well as before the run, since these bytes take memory as soon as they are parsed.
    const preload = preloadOf(action);
    if (preload) checkPreloaded((this.preloaded += preload.bytes.length), place);
    this.usesPart ||= preload !== undefined;
    this.modes.follow(action);
    (this.openBlocks.at(-1)?.body ?? this.statements).push({ ...action, place });
  }

  private readAction(reader: LineReader, start: Token): Action {
    const { part } = this.header;
    const word = start.text.toLowerCase();
    const row = commandNamed(part, word);
    const request = row && readCommand(reader, row, part, start);
    if (request) return { kind: 'frame', frame: request.frameIn(this.modes), request };
    return ACTIONS.get(word)?.(reader, part) ?? failAt(start, describeUnknownWord(start.text, part));
  }
}

function describeUnknownWord(text: string, part: Part): string {
  const owner = PARTS.find((other) => commandNamed(other, text.toLowerCase()));
  if (owner) return `The ${part.name} has no command ${quote(text)}. The part ${owner.id} has.`;
  const keywords = part.commands.map(({ keyword }) => keyword);
  const words = [...keywords, ...ACTIONS.keys(), ...HEADERS.keys(), ...STRUCTURE_WORDS];
  const isByte = /^(0x)?[\da-f]{2}h?$/i.test(text);
  const hint = isByte ? ` Did you mean "frame ${text}"?` : didYouMean(text, words);
  return `${quote(text)} is not a command or a setting.${hint}`;
}

/** Throws a ScenarioError that lists every bad line. `part` and `start` win over the text. */
export function parseScenario(text: string, part?: Part, start: Omit<Overrides, 'part'> = {}): Scenario {
  return new Parser({ ...start, part }).parse(text);
}
