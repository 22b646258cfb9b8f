import { unmetOf } from '../report/answers/required.ts';
import type { Report, RequiredAnswer } from '../report/json-shapes.ts';
import { REQUIRED_ANSWERS, validated, WITH_ANSWERS } from './validation.ts';

/** Those of the required answers that are not `pass`, as for `check --require`. A parsed JSON report will do too. */
export function unmetAnswers(
  report: Pick<Report, 'answers'>,
  required: readonly RequiredAnswer[],
): RequiredAnswer[] {
  validated(WITH_ANSWERS, report, 'report');
  return unmetOf(report.answers, validated(REQUIRED_ANSWERS, required, 'required'));
}
