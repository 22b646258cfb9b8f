import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { shownName } from '../common/user-text.ts';
import { nameOfFiles, type ScenarioDraft, type State } from '../state/state.ts';
import type { Workbench } from '../state/workbench.ts';

/** What is open, when it is none of the menu's entries. */
function nameOfUnlisted({ source, capture, drafts, draftIndex }: State): string {
  if (source === 'capture' && capture) return `Capture: ${nameOfFiles(capture.files)}`;
  const { origin, title } = drafts[draftIndex];
  return `${origin === 'lesson' ? 'Lesson' : 'Reference'}: ${title}`;
}

/** The examples and the user's files. */
export function renderScenarioMenu(workbench: Workbench): TemplateResult {
  const { drafts, draftIndex, source } = workbench.state;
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
  const choose = (event: Event): Promise<void> =>
    workbench.showScenario(Number((event.target as HTMLSelectElement).value));
  return html`<select id="scenario" aria-label="Examples" @change=${choose}>
    <option hidden disabled .selected=${live(shown < 0)}>
      ${shown < 0 ? nameOfUnlisted(workbench.state) : nothing}
    </option>
    ${group('Examples', 'example')} ${group('Your files', 'file')}
  </select>`;
}
