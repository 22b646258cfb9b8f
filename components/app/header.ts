import { html, nothing, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { renderAnswerMarks, renderHeadline } from '../common/answers.ts';
import { icon } from '../common/icons.ts';
import { statusLabel } from '../common/status.ts';
import { baseStyles } from '../common/styles.ts';
import type { CourseDialog } from '../lessons/course-dialog.ts';
import { filePicker, openPickerAfter } from '../source/file-picker.ts';
import { isOutOfDate } from '../state/state.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';
import { headerStyles } from './header.styles.ts';
import { renderLinkBanner } from './link-banner.ts';
import { fetchOnDemand } from './on-demand.ts';
import './part-menu.ts';
import { renderScenarioMenu } from './scenario-menu.ts';

/**
 * The bar at the top: what to open, the part, and the answers.
 * @slot - Buttons at the far end.
 */
@customElement('spi-header')
export class Header extends WorkbenchElement {
  static override styles = [baseStyles, headerStyles];

  @query('spi-course-dialog') private course!: CourseDialog;

  override render(): TemplateResult {
    return html`<header>
        <h1>${icon('pulses')} spiscope</h1>
        <button
          title="Open a capture, a scenario, a part or limits, or drop it on the page"
          @click=${this.chooseFiles}
        >
          ${icon('folder')} Open
        </button>
        ${filePicker('files', (files) => this.workbench.open({ files, settings: {} }))}
        ${renderScenarioMenu(this.workbench)}
        <button title="A guided course, with challenges" @click=${this.showCourse}>Lessons</button>
        <button
          title="Every command, timing parameter and rule"
          @click=${() => this.workbench.update({ referenceEntry: '' })}
        >
          Reference
        </button>
        <spi-course-dialog .workbench=${this.workbench}></spi-course-dialog>
        <spi-part-menu .workbench=${this.workbench} .state=${this.state}></spi-part-menu>
        ${this.renderResult()}
        <slot></slot>
      </header>
      ${renderLinkBanner(this.state)}`;
  }

  private renderResult(): TemplateResult {
    const isStale = isOutOfDate(this.state);
    const analysis = isStale ? null : this.state.analysis;
    const explain = (): void => this.workbench.update({ tab: 'spi-findings', wantsAnswers: true });
    return html`<div class="result">
      <div role="status">
        ${isStale ? statusLabel('unmeasured', 'No verdict: the scenario did not run') : analysis && renderHeadline(analysis)}
      </div>
      ${analysis ? html`<button class="link marks" @click=${explain}>${renderAnswerMarks(analysis.answers)}</button>` : nothing}
    </div>`;
  }

  private chooseFiles({ currentTarget }: Event): void {
    this.workbench.expectFiles();
    openPickerAfter(currentTarget as Element);
  }

  private async showCourse(): Promise<void> {
    if (await fetchOnDemand(this.workbench, 'The lessons', import('../lessons/course-dialog.ts')))
      await this.course.show();
  }
}
