import { type Analysis, FrameFlag, type TimingResult, type Topic } from '../../analysis/analysis.ts';
import { topicOf, topicOfSymbol } from '../../analysis/query/topics.ts';
import { formatCount, listed, plural } from '../../signal/count.ts';
import { formatSampleRate } from '../../signal/time.ts';

/** A sentence on why an answer is what it is. */
export interface Reason {
  readonly text: string;
  /** The first transaction that it is about. */
  readonly transaction: number | null;
}

type Draft = Reason | string | false;

/** More findings or unlimited parameters than this are only counted. */
const MOST_NAMED = 3;

/** The errors and warnings that bear on a question. They are told in full elsewhere. */
function findingTitles({ findings }: Analysis, topic: Topic): Draft {
  const own = findings.filter((finding) => finding.severity !== 'note' && topicOf(finding) === topic);
  const titles = [...new Set(own.map(({ title }) => `"${title}"`))];
  const more = titles.splice(MOST_NAMED).length;
  return titles.length > 0 && `See ${listed(more > 0 ? [...titles, `${more} more`] : titles)}.`;
}

function onProtocol(analysis: Analysis): Draft[] {
  const { answers, transactions, openQuestions } = analysis;
  if (transactions.count === 0) return ['The trace has no frames.'];
  if (answers.capture === 'not-a-flash') return ['The rules of a flash do not apply.'];
  if (answers.protocol === 'pass') return [`No protocol fault in ${plural(transactions.count, 'frame')}.`];
  return [
    findingTitles(analysis, 'protocol'),
    answers.protocol === 'unmeasured' && openQuestions.length === 0 && 'No command was understood.',
    ...openQuestions,
  ];
}

const symbolsOf = (results: readonly TimingResult[]): string => listed(results.map(({ symbol }) => symbol));

/** One sentence for each cause that leaves a limit open. */
function onOpenLimits({ trace }: Analysis, open: readonly TimingResult[]): Draft[] {
  const unlimited = open.filter(({ limit }) => !limit);
  const coarse = open.filter(({ limit, resolutionNeededPs }) => limit && resolutionNeededPs !== null);
  const rest = open.filter(({ limit, resolutionNeededPs }) => limit && resolutionNeededPs === null);
  const between = rest.filter(({ limit }) => limit?.alternatives);
  const doubtful = rest.filter(({ limit }) => !limit?.alternatives);
  const needed = Math.min(...coarse.map(({ resolutionNeededPs }) => resolutionNeededPs ?? Infinity));
  const rate = trace.resolution.ps > 0 ? formatSampleRate(trace.resolution.ps) : 'This trace';
  return [
    coarse.length > 0 &&
      `${rate} can neither prove nor break ${symbolsOf(coarse)}. About ${formatSampleRate(needed)} would settle ${coarse.length > 1 ? 'them' : 'it'}.`,
    unlimited.length > 0 &&
      `No limit is known for ${unlimited.length > MOST_NAMED ? plural(unlimited.length, 'parameter') : symbolsOf(unlimited)}. Choose the part, or give its limits.`,
    between.length > 0 && `More than one limit may apply to ${symbolsOf(between)}, and not all are met.`,
    doubtful.length > 0 && `The worst case of ${symbolsOf(doubtful)} rests on a doubtful frame.`,
  ];
}

function onMetLimits(met: readonly TimingResult[]): string {
  const borrowed = met.filter(({ limit }) => limit?.source === 'related part').length;
  const source = borrowed > 0 ? ` (${formatCount(borrowed)} borrowed from a related part)` : '';
  return `Meets ${plural(met.length, 'limit')}${source}.`;
}

function onTiming(analysis: Analysis, topic: Topic): Draft[] {
  const { answers, timing, trace, soSource } = analysis;
  const isOfFlash = topic === 'flashTiming';
  const isJudged = answers[topic] === 'pass' || answers[topic] === 'fail';
  if (answers.capture === 'not-a-flash' && !isJudged) return ['The limits of a flash do not apply.'];
  if (answers[topic] === 'unmeasured')
    return [
      isOfFlash && soSource === 'model' && analysis.transactions.count > 0 && "The replies are the model's.",
    ];
  const having = (wanted: TimingResult['verdict']): TimingResult[] =>
    timing.filter(({ symbol, verdict }) => verdict === wanted && topicOfSymbol(symbol) === topic);
  const broken = having('fail');
  const whose =
    isOfFlash && trace.resolution.source === 'simulator' ? "The bench's flash model breaks" : 'Breaks';
  return [
    answers[topic] === 'pass' && onMetLimits(having('pass')),
    broken.length > 0 ? `${whose} ${symbolsOf(broken)}.` : findingTitles(analysis, topic),
    ...onOpenLimits(analysis, having('inconclusive')),
  ];
}

function onFlagged({ transactions }: Analysis, mask: number, word: (frames: string) => string): Draft {
  const { count, flags } = transactions;
  let flagged = 0;
  for (let frame = 0; frame < count; frame++) if (flags[frame] & mask) flagged++;
  return (
    flagged > 0 && {
      text: word(plural(flagged, 'frame')),
      transaction: flags.findIndex((one) => (one & mask) !== 0),
    }
  );
}

function onCapture(analysis: Analysis): Draft[] {
  const filter = analysis.findings.find(({ rule }) => rule === 'glitch-filter');
  const spikes = filter && filter.occurrences.start.length > 0 ? filter.count : 0;
  return [
    findingTitles(analysis, 'capture'),
    spikes > 0 && `The glitch filter removed ${plural(spikes, 'spike')}.`,
    onFlagged(analysis, FrameFlag.Doubtful, (frames) => `The decode of ${frames} is doubtful.`),
    onFlagged(
      analysis,
      FrameFlag.CutAtStart | FrameFlag.CutAtEnd,
      (frames) => `An end of the trace cuts ${frames} short.`,
    ),
  ];
}

const finished = (drafts: readonly Draft[]): Reason[] =>
  drafts.flatMap((draft) => (typeof draft === 'string' ? { text: draft, transaction: null } : draft || []));

type Reasons = Readonly<Record<Topic, readonly Reason[]>>;

/** Kept, since they walk over every frame, and the page asks at each step through a finding. */
const known = new WeakMap<Analysis, Reasons>();

/** Why each answer is what it is, and what would settle those that are open. */
export function reasonsOf(analysis: Analysis): Reasons {
  const reasons = known.get(analysis) ?? {
    protocol: finished(onProtocol(analysis)),
    hostTiming: finished(onTiming(analysis, 'hostTiming')),
    flashTiming: finished(onTiming(analysis, 'flashTiming')),
    capture: finished(onCapture(analysis)),
  };
  known.set(analysis, reasons);
  return reasons;
}

/** For where there are no links: it names its frame. */
export function reasonText({ text, transaction }: Reason): string {
  const isNamed = transaction === null || new RegExp(`\\bframes? ${transaction}\\b`, 'i').test(text);
  return isNamed ? text : `${text} See frame ${transaction}.`;
}
