import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { PARTS } from '../../src/parts/catalog.ts';
import { summarizeVerdict } from '../../src/report/wording.ts';
import { icon } from '../common/icons.ts';
import { statusLabel } from '../common/status.ts';
import { baseStyles } from '../common/styles.ts';
import { shownName } from '../common/user-text.ts';
import type { CourseDialog } from '../lessons/course-dialog.ts';
import { filePicker } from '../source/file-picker.ts';
import { openOwnFiles, removeOwnPart } from '../state/own-parts.ts';
import {
  chosenPartId,
  isOutOfDate,
  LINK_PART,
  nameOfFiles,
  type OwnPart,
  type ScenarioDraft,
  type State,
} from '../state/state.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';
import { renderLinkBanner } from './link-banner.ts';
import { fetchOnDemand } from './on-demand.ts';

const LOAD_PART = 'action:load';
const VERDICT_WORDS = { pass: 'Pass', fail: 'Fail', inconclusive: 'Inconclusive' };

/**
 * The bar at the top: what to open, the part, and the verdict.
 * @slot - Buttons at the far end.
 */
@customElement('spi-header')
export class Header extends WorkbenchElement {
  static override styles = [
    baseStyles,
    css`
      header {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 0.4em 0.6em;
        padding: 0.55em 0.6em 0.55em 0.9em;
        border-bottom: 1px solid var(--spi-border);
        background: var(--spi-chrome);
      }
      h1 {
        display: flex;
        align-items: center;
        gap: 0.4em;
        margin-right: 0.6em;
        font-size: 1.15em;
        font-weight: 650;
        letter-spacing: -0.01em;
      }
      h1 .icon {
        color: var(--spi-accent);
        stroke-width: 1.8;
      }
      select {
        flex: 1 1 7em;
      }
      #scenario {
        max-width: 17em;
      }
      #part {
        max-width: 20em;
      }
      [role='status'] {
        display: flex;
        gap: 0.6em;
        margin: 0 auto 0 0.6em;
        white-space: nowrap;
      }
      .status {
        font-weight: 600;
      }
      slot {
        display: flex;
      }
      aside {
        display: flex;
        align-items: center;
        gap: 0.5em;
        padding: 0.35em 0.9em;
        border-bottom: 1px solid var(--spi-border);
        background: var(--spi-selected);
        overflow-wrap: anywhere;
      }
      spi-course-dialog {
        display: contents;
      }
      /* The verdict goes to a second row, so that the controls stay put as it changes. */
      @media (width < 1240px) {
        select {
          flex-basis: 5em;
        }
        header::after {
          flex-basis: 100%;
          content: '';
        }
        slot {
          order: 2;
        }
        header {
          row-gap: 0.15em;
          padding-bottom: 0.25em;
        }
        [role='status'] {
          flex: 1;
          order: 1;
          margin: 0;
        }
      }
    `,
  ];

  @query('#files') private fileInput!: HTMLInputElement;
  @query('#part-files') private partInput!: HTMLInputElement;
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
        ${this.renderScenarios()}
        <button title="A guided course, with challenges" @click=${this.showCourse}>Lessons</button>
        <button
          title="Every command, timing parameter and rule"
          @click=${() => this.workbench.update({ referenceEntry: '' })}
        >
          Reference
        </button>
        <spi-course-dialog .workbench=${this.workbench}></spi-course-dialog>
        ${this.renderParts()}
        <div role="status">${this.renderVerdict()}</div>
        <slot></slot>
      </header>
      ${renderLinkBanner(this.state)}`;
  }

  private renderScenarios(): TemplateResult {
    const { drafts, draftIndex, source } = this.state;
    const isListed = ['example', 'file'].includes(drafts[draftIndex].origin);
    const shown = source === 'scenario' && isListed ? draftIndex : -1;
    const group = (label: string, origin: ScenarioDraft['origin']): TemplateResult | typeof nothing => {
      const options = drafts.flatMap((draft, index) => {
        const title = shownName(draft.title) + (draft.text === draft.original ? '' : ' (edited)');
        const option = html`<option value=${index} .selected=${live(index === shown)}>${title}</option>`;
        return draft.origin === origin ? option : [];
      });
      return options.length > 0 ? html`<optgroup label=${label}>${options}</optgroup>` : nothing;
    };
    const choose = (event: Event): Promise<void> => this.workbench.showScenario(Number(valueOf(event)));
    return html`<select id="scenario" aria-label="Examples" @change=${choose}>
      <option hidden disabled .selected=${live(shown < 0)}>
        ${shown < 0 ? nameOfUnlisted(this.state) : nothing}
      </option>
      ${group('Examples', 'example')} ${group('Your files', 'file')}
    </select>`;
  }

  private renderParts(): TemplateResult {
    const { workbench } = this;
    const { analysis, ownParts } = this.state;
    const chosen = chosenPartId(this.state);
    const own = ownParts.find(({ id }) => id === chosen && id !== LINK_PART);
    const how = analysis?.partChoice === 'chosen' ? 'automatic' : analysis?.partChoice;
    const automatic = chosen === undefined && analysis ? `${analysis.part.name} (${how})` : 'Automatic';
    const option = ({ id, name }: { id: string; name: string }): TemplateResult =>
      html`<option value=${id} .selected=${live(id === chosen)}>${name}</option>`;
    const choose = (event: Event): void => {
      const value = valueOf(event);
      if (value !== LOAD_PART) return void workbench.choosePart(value || undefined);
      (event.target as HTMLSelectElement).value = chosen ?? '';
      this.partInput.click();
    };
    const remove = (part: OwnPart): TemplateResult =>
      html`<button
        class="quiet"
        title="Remove this part"
        aria-label="Remove ${part.name}"
        @click=${() => removeOwnPart(workbench, part)}
      >
        ${icon('close')}
      </button>`;
    return html`<select id="part" aria-label="Part" title="The part whose limits apply" @change=${choose}>
        <option value="" .selected=${live(chosen === undefined)}>${automatic}</option>
        ${PARTS.map(option)}
        <optgroup label="Your parts">
          ${ownParts.map(option)}
          <option value=${LOAD_PART}>Load a part file…</option>
        </optgroup>
      </select>
      ${own ? remove(own) : nothing} ${filePicker('part-files', (files) => openOwnFiles(workbench, files))}`;
  }

  private renderVerdict(): TemplateResult | typeof nothing {
    const { analysis } = this.state;
    if (isOutOfDate(this.state)) return statusLabel('unmeasured', 'No verdict: the scenario did not run');
    if (!analysis) return nothing;
    return html`${statusLabel(analysis.verdict, VERDICT_WORDS[analysis.verdict])}
      <span>${summarizeVerdict(analysis)}</span>`;
  }

  private chooseFiles(): void {
    this.workbench.expectFiles();
    this.fileInput.click();
  }

  private async showCourse(): Promise<void> {
    if (await fetchOnDemand(this.workbench, 'The lessons', import('../lessons/course-dialog.ts')))
      await this.course.show();
  }
}

function valueOf(event: Event): string {
  return (event.target as HTMLSelectElement).value;
}

/** What is open, when it is none of the menu's entries. */
function nameOfUnlisted({ source, capture, drafts, draftIndex }: State): string {
  if (source === 'capture' && capture) return `Capture: ${nameOfFiles(capture.files)}`;
  const { origin, title } = drafts[draftIndex];
  return `${origin === 'lesson' ? 'Lesson' : 'Reference'}: ${title}`;
}
