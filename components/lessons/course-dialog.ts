import { css, html, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { COURSE } from '../../src/lessons/course.ts';
import type { Lesson } from '../../src/lessons/lesson.ts';
import { baseStyles, dialogStyles } from '../common/styles.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';
import { mark } from './mark.ts';
import { openLesson } from './open-lesson.ts';
import { type Marks, progressOf } from './progress.ts';

/** The list of lessons, with those that are solved ticked off. */
@customElement('spi-course-dialog')
export class CourseDialog extends WorkbenchElement {
  static override styles = [
    baseStyles,
    dialogStyles,
    css`
      dialog {
        --dialog-width: 44em;
      }
      ol {
        margin: 1em -0.5em 0;
        padding: 0;
        columns: 18em;
        list-style: none;
      }
      li button.quiet {
        justify-content: start;
        width: 100%;
        padding: 0 0.5em;
        /* A title that needs two lines has them within the button's height. */
        line-height: 1.05;
        text-align: left;
        white-space: normal;
      }
      li button.quiet[aria-current='true'] {
        background: var(--spi-selected);
      }
      [role='img'] {
        display: flex;
      }
      .number {
        flex: none;
        width: 1.4em;
        text-align: right;
      }
      footer p {
        margin: auto auto auto 0;
      }
    `,
  ];

  @query('dialog') private dialog!: HTMLDialogElement;
  private progress: Marks = {};

  async show(): Promise<void> {
    this.progress = progressOf(this.workbench).marks;
    this.requestUpdate();
    await this.updateComplete;
    this.dialog.showModal();
  }

  override render(): TemplateResult {
    const open = COURSE.filter(({ id }) => this.progress[id] !== 'solved');
    const solved = COURSE.length - open.length;
    const verb = solved === 0 ? 'Start' : open.length > 0 ? 'Continue' : 'Start again';
    return html`<dialog aria-labelledby="title">
      <h2 id="title">Lessons</h2>
      <p>
        Each lesson is a live scenario with something wrong in it. Edit it, and the flash model judges your
        fix as you type.
      </p>
      <ol>
        ${COURSE.map((lesson, index) => this.renderLesson(lesson, index))}
      </ol>
      <footer role="none">
        <p class="muted">${solved} of ${COURSE.length} solved</p>
        <button @click=${() => this.dialog.close()}>Close</button>
        <button class="primary" autofocus @click=${() => this.choose(open[0] ?? COURSE[0])}>${verb}</button>
      </footer>
    </dialog>`;
  }

  private renderLesson(lesson: Lesson, index: number): TemplateResult {
    const { id, origin } = this.workbench.draft;
    const isCurrent = origin === 'lesson' && id === lesson.id;
    return html`<li>
      <button class="quiet" aria-current=${isCurrent} @click=${() => this.choose(lesson)}>
        ${mark(this.progress[lesson.id] === 'solved')}
        <span class="number muted">${index + 1}</span> ${lesson.title}
      </button>
    </li>`;
  }

  private choose(lesson: Lesson): void {
    this.dialog.close();
    void openLesson(this.workbench, lesson);
  }
}
