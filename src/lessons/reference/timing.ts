import { type Parameter, PARAMETERS, TIMING_SYMBOLS } from '../../parts/parameters.ts';
import { AC_FIGURES } from './ac-figures.ts';
import type { Entry } from './entry.ts';
import { limitFacts } from './limit-facts.ts';
import { slewFigure } from './slew-figures.ts';
import { sliderFor, timingFigure } from './timing-figures.ts';
import { isStaged } from './timing-scenarios.ts';
import { TIMING_TEXTS } from './timing-texts.ts';

const SECTIONS: Readonly<Record<Parameter['group'], string>> = {
  clock: 'Clock limits',
  slew: 'Input timing',
  input: 'Input timing',
  output: 'Output timing',
  host: "The host's side",
  wait: 'Waits',
  operation: 'Self-timed operations',
};

export const TIMING_ENTRIES: readonly Entry[] = TIMING_SYMBOLS.map((symbol) => {
  const { group, name } = PARAMETERS[symbol];
  const [text, advice, related] = TIMING_TEXTS[symbol];
  const figures = AC_FIGURES.filter(({ symbols }) => symbols.includes(symbol)).map(({ key }) => key);
  return {
    key: symbol,
    section: SECTIONS[group],
    title: name,
    text,
    advice,
    related: [...figures, ...related.split(' ')],
    facts: (limits) => limitFacts(symbol, limits),
    ...(isStaged(symbol)
      ? {
          slider: (limits) => sliderFor(symbol, limits),
          illustrate: (limits, value) => timingFigure(symbol, limits, value),
        }
      : { illustrate: (limits) => slewFigure(symbol, limits) }),
  };
});
