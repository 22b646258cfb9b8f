import type { Answers, Topic } from '../../analysis/analysis.ts';
import { listed } from '../../signal/count.ts';
import { showAnswer } from './words.ts';

/** The answers that can be `pass`. */
export const REQUIRABLE = ['protocol', 'hostTiming', 'flashTiming'] as const satisfies readonly Topic[];
export type Requirable = (typeof REQUIRABLE)[number];

/** As `--require` and JUnit spell them. */
export const TOPIC_NAMES: Readonly<Record<Topic, string>> = {
  protocol: 'protocol',
  hostTiming: 'host-timing',
  flashTiming: 'flash-timing',
  capture: 'capture',
};

export function unmetOf(answers: Answers, required: readonly Requirable[] = []): Requirable[] {
  return REQUIRABLE.filter((topic) => required.includes(topic) && answers[topic] !== 'pass');
}

/** "host-timing (not proven) and flash-timing (fail)". */
export function describeUnmet(answers: Answers, unmet: readonly Requirable[]): string {
  return listed(unmet.map((topic) => `${TOPIC_NAMES[topic]} (${showAnswer(answers, topic).word})`));
}
