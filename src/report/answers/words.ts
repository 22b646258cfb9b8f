import type { Answers, Topic } from '../../analysis/analysis.ts';

/** In the order in which they are shown. */
export const TOPICS: readonly Topic[] = ['protocol', 'hostTiming', 'flashTiming', 'capture'];

export const TOPIC_LABELS: Readonly<Record<Topic, string>> = {
  protocol: 'Protocol',
  hostTiming: 'Host timing',
  flashTiming: 'Flash timing',
  capture: 'Capture',
};

/** The shape and the colour beside the words. `unknown` is left open, and no cause for alarm. */
export type Mark = 'pass' | 'fail' | 'warning' | 'inconclusive' | 'unknown' | 'unmeasured';

const LOOKS: Readonly<Record<Answers[Topic], readonly [Mark, word: string]>> = {
  pass: ['pass', 'pass'],
  fail: ['fail', 'fail'],
  inconclusive: ['unknown', 'not proven'],
  unmeasured: ['unmeasured', 'not measured'],
  sound: ['pass', 'sound'],
  doubtful: ['warning', 'doubtful'],
  'not-a-flash': ['warning', 'not a flash'],
};

export interface ShownAnswer {
  readonly topic: Topic;
  readonly label: string;
  readonly word: string;
  readonly mark: Mark;
}

export function showAnswer(answers: Answers, topic: Topic): ShownAnswer {
  const [mark, word] = LOOKS[answers[topic]];
  // Most analyzers are too slow to prove timing, but any can prove the protocol, so that one stands out.
  const standsOut = topic === 'protocol' && mark === 'unknown';
  return { topic, label: TOPIC_LABELS[topic], word, mark: standsOut ? 'inconclusive' : mark };
}

export function showAnswers(answers: Answers): ShownAnswer[] {
  return TOPICS.map((topic) => showAnswer(answers, topic));
}
