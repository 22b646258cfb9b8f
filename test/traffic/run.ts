// Judges the checker's verdicts on generated captures, and exits with 1 if a figure is missed.
//   npm run verdicts -- [--legal N] [--faulty N] [--from SEED] [--part NAME] [--feature NAME] [--fault NAME]
//   npm run verdicts -- --show legal:SEED | faulty:SEED
import { parseArgs } from 'node:util';
import { FAULTS } from './faults/catalog.ts';
import { FEATURES } from './features.ts';
import { figuresOf, judge } from './judge.ts';
import { PARTS } from './parts/catalog.ts';
import { show } from './show.ts';
import { summarize } from './summary.ts';

const { values } = parseArgs({
  options: {
    legal: { type: 'string', default: '10000' },
    faulty: { type: 'string', default: '1800' },
    from: { type: 'string', default: '0' },
    part: { type: 'string' },
    feature: { type: 'string' },
    fault: { type: 'string' },
    show: { type: 'string' },
  },
});

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

function wholeNumber(option: 'legal' | 'faulty' | 'from') {
  return /^\d+$/.test(values[option]) ? Number(values[option]) : refuse(`--${option} takes a whole number.`);
}

function oneOf(
  option: 'part' | 'feature' | 'fault',
  names: string[],
  fits = (name: string, given: string) => name === given,
) {
  const given = values[option];
  if (given === undefined || names.some((name) => fits(name, given))) return given;
  return refuse(`--${option} takes one of: ${names.join(', ')}.`);
}

if (values.show === undefined) {
  const results = await judge({
    legal: wholeNumber('legal'),
    faulty: wholeNumber('faulty'),
    from: wholeNumber('from'),
    part: oneOf(
      'part',
      PARTS.map(({ name }) => name),
      (name, given) => name.toUpperCase().startsWith(given.toUpperCase()),
    ),
    feature: oneOf('feature', FEATURES),
    fault: oneOf('fault', [...new Set(FAULTS.flatMap(({ name, rule }) => [name, rule]))]),
  });
  console.log(summarize(results));
  if (!figuresOf(results).every(({ met }) => met)) process.exitCode = 1;
} else {
  const [, kind, seed] =
    /^(legal|faulty):(\d+)$/.exec(values.show) ?? refuse('--show takes legal:SEED or faulty:SEED.');
  console.log(await show(kind as 'legal' | 'faulty', Number(seed)));
}
