import { ScenarioError } from '../scenario-error.ts';
import { DEFAULT_SETTINGS, type Settings } from '../settings.ts';
import { LineReader } from '../syntax/line-reader.ts';
import { readSetting, SETTING_NAMES } from '../syntax/setting-values.ts';
import { writeFrequency, writeTime } from '../syntax/spelling.ts';
import { ACTIONS, HEADERS } from '../syntax/statements.ts';
import { endOf, type Token, tokenLines, wordOf } from '../syntax/tokens.ts';
import { replaceLine } from './lines.ts';

function isSetting(word: string): word is keyof Settings {
  return (SETTING_NAMES as string[]).includes(word);
}

function isPreamble(word: string): boolean {
  return word === 'spiscope' || HEADERS.has(word) || isSetting(word);
}

/** The lines that hold a statement, split at the first that clocks the bus or opens a block. */
function splitAtTraffic(text: string): [opening: Token[][], rest: Token[][]] {
  const lines = tokenLines(text).filter((tokens) => tokens.length > 0);
  const count = lines.findIndex(([first]) => {
    const word = wordOf(first);
    return ['frame', 'clocks', 'poll'].includes(word) || !(isPreamble(word) || ACTIONS.has(word));
  });
  return count < 0 ? [lines, []] : [lines.slice(0, count), lines.slice(count)];
}

/** A setting's value from the text that would follow its name. Throws a ScenarioError. */
export function parseSetting<Key extends keyof Settings>(key: Key, text: string): Settings[Key] {
  const reader = new LineReader(tokenLines(`${key} ${text}`)[0]);
  reader.skip();
  const value = readSetting(key, reader)[key] as Settings[Key];
  return reader.atEnd ? value : reader.fail('the end of the value');
}

/** What the first frame starts with. A line that cannot be read counts for nothing. */
export function readSettings(text: string): Settings {
  const settings = { ...DEFAULT_SETTINGS };
  for (const [first, ...rest] of splitAtTraffic(text)[0]) {
    const word = wordOf(first);
    try {
      if (isSetting(word) && rest.length > 0)
        Object.assign(settings, readSetting(word, new LineReader(rest)));
    } catch (error) {
      if (!(error instanceof ScenarioError)) throw error;
    }
  }
  return settings;
}

/** For each setting, the lines that give some frames a value other than the opening one. */
export function overridingLines(text: string): Partial<Record<keyof Settings, number[]>> {
  const lines: Partial<Record<keyof Settings, number[]>> = {};
  for (const tokens of splitAtTraffic(text)[1]) {
    for (const word of new Set(tokens.map(wordOf))) {
      if (isSetting(word)) (lines[word] ??= []).push(tokens[0].line);
    }
  }
  return lines;
}

function writeValue(key: keyof Settings, value: Settings[keyof Settings]): string {
  if (typeof value === 'string' || key === 'mode') return `${value}`;
  if (key === 'clock') return writeFrequency(value);
  return key === 'duty' ? `${Number(value.toPrecision(12))}%` : writeTime(value);
}

/** Rewrites the opening line of a setting, or adds one under the lines at the top. */
export function writeSetting<Key extends keyof Settings>(
  text: string,
  key: Key,
  value: Settings[Key],
): string {
  const [opening, rest] = splitAtTraffic(text);
  const written = writeValue(key, value);
  const own = opening.findLast(([first]) => wordOf(first) === key);
  if (own) {
    return replaceLine(text, own[0].line, (old) => {
      const head = own.length > 1 ? old.slice(0, own[1].column - 1) : `${old.slice(0, endOf(own[0]))} `;
      const end = endOf(own[own.length - 1]);
      // A comment that was lined up with others stays in its column.
      const tail = old
        .slice(end)
        .replace(/^ {2,}(?=#)/, (gap) => ' '.repeat(Math.max(2, end + gap.length - (head + written).length)));
      return [head + written + tail];
    });
  }
  const added = `${key} ${written}`;
  const count = opening.findIndex(([first]) => !isPreamble(wordOf(first)));
  const above = (count < 0 ? opening : opening.slice(0, count)).at(-1);
  if (above) return replaceLine(text, above[0].line, (old) => [old, added]);
  const below = opening[0] ?? rest[0];
  return replaceLine(text, below ? below[0].line : 1, (old) => [added, old]);
}
