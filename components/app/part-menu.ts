import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { icon } from '../common/icons.ts';
import { filePicker, openPickerAfter } from '../source/file-picker.ts';
import { removeOwnPart } from '../state/own-parts.ts';
import { PART_LIST } from '../state/part-list.prebuilt.ts';
import { chosenPartId, LINK_PART, type OwnPart } from '../state/state.ts';
import type { Workbench } from '../state/workbench.ts';

const LOAD_PART = 'action:load';

/** The built-in parts and the user's own, with the ways to load and remove one. */
export function renderPartMenu(workbench: Workbench): TemplateResult {
  const { analysis, ownParts } = workbench.state;
  const chosen = chosenPartId(workbench.state);
  const own = ownParts.find(({ id }) => id === chosen && id !== LINK_PART);
  const how = analysis?.partChoice === 'chosen' ? 'automatic' : analysis?.partChoice;
  const automatic = chosen === undefined && analysis ? `${analysis.part.name} (${how})` : 'Automatic';
  const option = ({ id, name }: { id: string; name: string }): TemplateResult =>
    html`<option value=${id} .selected=${live(id === chosen)}>${name}</option>`;
  const choose = (event: Event): void => {
    const menu = event.target as HTMLSelectElement;
    if (menu.value !== LOAD_PART) return void workbench.choosePart(menu.value || undefined);
    menu.value = chosen ?? '';
    openPickerAfter(menu);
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
      ${PART_LIST.map(option)}
      <optgroup label="Your parts">
        ${ownParts.map(option)}
        <option value=${LOAD_PART}>Load a part file…</option>
      </optgroup>
    </select>
    ${filePicker('part-files', (files) => workbench.openOwnFiles(files))} ${own ? remove(own) : nothing}`;
}
