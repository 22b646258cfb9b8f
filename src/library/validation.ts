// Callers may have no types. A misspelt option that was passed over would change a verdict without a word.
import * as v from 'valibot';
import type { HostInput } from '../analysis/options.ts';
import { parseStartState } from '../analysis/start-state.ts';
import { MOST_DUMMY_CLOCKS } from '../parts/forms.ts';
import { limitsFromText } from '../parts/limits.ts';
import { REQUIRABLE } from '../report/answers/required.ts';
import { THEMES } from '../report/svg.ts';
import { atPlace, InputError } from '../signal/input-error.ts';
import { PIN_NAMES } from '../signal/trace.ts';
import type { HostOptions } from './options.ts';
import { type FlashPart, profileOf } from './parts.ts';

const WHOLE = 'expected a whole number of picoseconds';
const SIGNED_TIME = v.pipe(v.number(WHOLE), v.safeInteger(WHOLE));
const TIME = v.pipe(SIGNED_TIME, v.minValue(0));

function allOptional<Entries extends v.ObjectEntries>(
  entries: Entries,
): v.GenericSchema<unknown, Partial<v.InferOutput<v.ObjectSchema<Entries, undefined>>>> {
  const names = Object.keys(entries).join(', ');
  const message = ({ path, received }: v.StrictObjectIssue): string =>
    path ? `there is no such option. The options are ${names}` : `expected an object, not ${received}`;
  return v.partial(v.strictObject(entries, message));
}

const HOST = { setupPs: SIGNED_TIME, holdPs: SIGNED_TIME, boardDelayPs: TIME, rapidS: v.boolean() };
const PROFILE = v.pipe(
  v.custom<string | FlashPart>(() => true),
  v.transform(profileOf),
);
const PART = {
  part: PROFILE,
  limits: v.pipe(
    v.record(v.string(), v.string('expected text with a unit, such as "30ns"')),
    v.transform(limitsFromText),
  ),
};
const CHECK = {
  ...PART,
  ownParts: v.array(PROFILE, 'expected an array of parts'),
  host: v.pipe(allOptional(HOST), v.transform(hostInputOf)),
  state: v.pipe(
    v.string(),
    v.transform((text) => atPlace('options.state', () => parseStartState(text))),
  ),
  dummyClocks: v.record(
    v.pipe(
      v.string(),
      v.check(
        (key) => /^\d+$/.test(key) && Number(key) <= 0xff,
        'expected an opcode as a number, such as 0xeb',
      ),
    ),
    v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(MOST_DUMMY_CLOCKS)),
  ),
  resolutionPs: TIME,
  image: v.instance(Uint8Array),
  durations: v.picklist(['typical', 'maximum']),
  onProgress: v.function(),
};
const VIEW = {
  view: v.union(
    [v.literal('all'), v.object({ startPs: v.number(), endPs: v.number() })],
    "expected 'all' or { startPs, endPs }",
  ),
  finding: v.union([v.number(), v.string()]),
  transaction: v.number(),
};

/** The words of `state` name a state and any modes. */
function withStart<Options extends { state?: ReturnType<typeof parseStartState> }>({
  state,
  ...others
}: Options): Omit<Options, 'state'> & ReturnType<typeof parseStartState> {
  return { ...others, ...state };
}

export const SCENARIO_OPTIONS = v.pipe(allOptional(CHECK), v.transform(withStart));
export const CAPTURE_OPTIONS = v.pipe(
  allOptional({
    ...CHECK,
    pins: v.record(v.picklist(PIN_NAMES), v.optional(v.string())),
    thresholdVolts: v.pipe(v.number(), v.finite()),
    filterGlitches: v.boolean(),
  }),
  v.transform(withStart),
);
export const BUDGET_OPTIONS = allOptional({
  ...PART,
  host: allOptional({
    ...HOST,
    siDelayPs: TIME,
    duty: v.pipe(v.number(), v.minValue(0.01), v.maxValue(0.99)),
  }),
});
export const EXPORT_OPTIONS = allOptional(VIEW);
export const SVG_OPTIONS = allOptional({
  ...VIEW,
  width: v.number(),
  height: v.number(),
  theme: v.picklist(THEMES),
});

export const WITH_ANSWERS = v.object({ answers: v.object({ protocol: v.string() }) });
export const REQUIRED_ANSWERS = v.array(
  v.picklist(REQUIRABLE, `expected one of ${REQUIRABLE.join(', ')}`),
  'expected an array of names',
);

export function hostInputOf({
  setupPs = 0,
  holdPs = 0,
  boardDelayPs = 0,
  rapidS = false,
}: HostOptions): HostInput {
  return { setup: setupPs, hold: holdPs, boardDelay: boardDelayPs, rapidS };
}

export function validated<Output>(
  schema: v.GenericSchema<unknown, Output>,
  options: unknown,
  name = 'options',
): Output {
  const result = v.safeParse(schema, options, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new InputError(`${[name, v.getDotPath(issue) ?? []].flat().join('.')}: ${issue.message}.`);
}
