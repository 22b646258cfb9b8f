import { html, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import type { Analysis } from '../../src/analysis/analysis.ts';
import { judge, type Judgement } from '../../src/lessons/challenge/judge.ts';
import { COURSE } from '../../src/lessons/course.ts';
import { type Lesson, solutionOf } from '../../src/lessons/lesson.ts';
import { icon } from '../common/icons.ts';
import { baseStyles } from '../common/styles.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';
import { lessonCardStyles } from './lesson-card.styles.ts';
import { mark } from './mark.ts';
import { openLesson, showFocus } from './open-lesson.ts';
import { progressOf } from './progress.ts';
import { renderProse } from './prose.ts';

const NOT_JUDGED: Judgement = { met: [], fouls: [], isSolved: false };

/** The open lesson's text and challenge. Its goals follow each run of the scenario. */
@customElement('spi-lesson-card')
export class LessonCard extends WorkbenchElement {
  static override styles = [baseStyles, lessonCardStyles];

  @query('h2') private heading!: HTMLElement;
  @state() private isHintShown = false;
  private lesson?: Lesson;
  private judgement = NOT_JUDGED;
  private judged?: Analysis;
  /** A reload brings a lesson back without opening it, so its first run has to set the view. */
  private isFirstRun = true;
  /** By lesson id: the text that the solution replaced. */
  private readonly replaced = new Map<string, string>();

  protected override willUpdate(): void {
    const { draft } = this.workbench;
    const lesson = COURSE.find(({ id }) => draft.origin === 'lesson' && id === draft.id);
    const isAnother = lesson !== this.lesson;
    this.lesson = lesson;
    if (isAnother) {
      this.isHintShown = false;
      this.scrollTop = 0;
    }
    if (isAnother || this.state.problems.length > 0) {
      this.judgement = NOT_JUDGED;
      this.judged = undefined;
    }
    if (lesson) this.judgeLatestRun(lesson);
  }

  /** While a run is under way the last judgement stays, so that the ticks do not flicker. */
  private judgeLatestRun(lesson: Lesson): void {
    const { analysis, analysed, capture, problems } = this.state;
    const { text } = this.workbench.draft;
    const isCurrent = analysed?.text === text && analysis !== capture?.analysis && problems.length === 0;
    if (!analysis || !isCurrent || analysis === this.judged) return;
    const wasSolved = this.judgement.isSolved;
    this.judged = analysis;
    this.judgement = judge(lesson, text, analysis);
    const { isSolved } = this.judgement;
    if (!isSolved || !this.isSolutionShown(lesson))
      progressOf(this.workbench).record(lesson.id, isSolved ? 'solved' : undefined);
    if (isSolved && !wasSolved && lesson.focusWhenSolved)
      showFocus(this.workbench, lesson.focusWhenSolved, analysis);
    else if (this.isFirstRun) showFocus(this.workbench, lesson.focus, analysis);
    this.isFirstRun = false;
  }

  private isSolutionShown({ id }: Lesson): boolean {
    return progressOf(this.workbench).marks[id] === 'shown';
  }

  override render(): TemplateResult | typeof nothing {
    const { lesson, workbench } = this;
    if (!lesson) return nothing;
    const index = COURSE.indexOf(lesson);
    return html`<section aria-labelledby="title">
      <header>
        <h2 id="title" tabindex="-1">${lesson.title}</h2>
        ${this.renderStep('previous', 'Previous lesson', COURSE[index - 1])}
        <span class="muted">${index + 1} of ${COURSE.length}</span>
        ${this.renderStep('next', 'Next lesson', COURSE[index + 1])}
      </header>
      <div class="text">${lesson.text.map((text) => html`<p>${renderProse(text, workbench)}</p>`)}</div>
      ${this.renderChallenge(lesson, COURSE[index + 1])}
    </section>`;
  }

  private renderStep(direction: 'previous' | 'next', label: string, target?: Lesson): TemplateResult {
    const go = (): unknown => target && openLesson(this.workbench, target);
    return html`<button class="quiet" title=${label} aria-label=${label} ?disabled=${!target} @click=${go}>
      ${icon(direction)}
    </button>`;
  }

  private renderChallenge(lesson: Lesson, next?: Lesson): TemplateResult {
    const { workbench, isHintShown } = this;
    const { met, fouls, isSolved } = this.judgement;
    const success = this.isSolutionShown(lesson) ? 'This is one solution.' : 'Solved.';
    const onward = (to: Lesson): TemplateResult =>
      html`<button class="link onward" @click=${() => this.moveOn(to)}>Next: ${to.title}</button>`;
    return html`<div class="challenge ${isSolved ? 'solved' : ''}">
      <p><strong>Challenge.</strong> ${renderProse(lesson.challenge, workbench)}</p>
      <ul aria-label="Goals">
        ${lesson.goals.map(({ label }, goal) => html`<li>${mark(met[goal])}<span>${label}</span></li>`)}
        ${fouls.map((foul) => html`<li class="tone-warning"><span>${icon('triangle')}</span>${foul}</li>`)}
      </ul>
      <p id="hint" ?hidden=${!isHintShown || isSolved}>${renderProse(lesson.hint, workbench)}</p>
      <footer>
        <span role="status" class=${isSolved ? 'tone-ok' : ''}>${isSolved ? success : nothing}</span>
        <button
          class="link"
          aria-controls="hint"
          aria-expanded=${isHintShown}
          ?hidden=${isSolved}
          @click=${this.toggleHint}
        >
          ${isHintShown ? 'Hide hint' : 'Hint'}
        </button>
        ${this.renderSolutionButton(lesson)} ${isSolved && next ? onward(next) : nothing}
      </footer>
    </div>`;
  }

  private async toggleHint(): Promise<void> {
    this.isHintShown = !this.isHintShown;
    await this.updateComplete;
    // In a short pane the hint pushes the challenge's end out of sight.
    this.scrollTop = this.scrollHeight;
  }

  /** The button that was pressed is about to go, so the focus moves to the new title. */
  private async moveOn(lesson: Lesson): Promise<void> {
    this.heading.focus();
    await openLesson(this.workbench, lesson);
  }

  private renderSolutionButton(lesson: Lesson): TemplateResult {
    const { id, scenario } = lesson;
    const { text } = this.workbench.draft;
    const solution = solutionOf(lesson);
    const canGoBack = text === solution && (this.replaced.has(id) || this.isSolutionShown(lesson));
    const swap = (): void => {
      const replacement = canGoBack ? (this.replaced.get(id) ?? scenario) : solution;
      if (canGoBack) this.replaced.delete(id);
      else this.replaced.set(id, text);
      progressOf(this.workbench).record(id, canGoBack ? undefined : 'shown');
      void this.workbench.editScenario(replacement);
    };
    return html`<button class="link" ?hidden=${text === solution && !canGoBack} @click=${swap}>
      ${canGoBack ? 'Back to my attempt' : 'Show solution'}
    </button>`;
  }
}
