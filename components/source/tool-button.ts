import { html, type TemplateResult } from 'lit';

const TOOLS = {
  undo: ['Undo (Ctrl+Z)', 'M5.5 3L2.5 6l3 3M2.5 6h7.25a3.5 3.5 0 0 1 0 7H7'],
  redo: ['Redo (Ctrl+Shift+Z)', 'M10.5 3l3 3l-3 3M13.5 6H6.25a3.5 3.5 0 0 0 0 7H9'],
  new: ['New scenario', 'M3.25 1.75h6l3.5 3.5v9h-9.5zM8 6.75v4.5M5.75 9h4.5'],
  save: ['Save as a .spi file (Ctrl+S)', 'M8 2v8M4.75 7L8 10.25L11.25 7M2.5 11v2.75h11V11'],
  close: ['Close this file', 'M4 4l8 8M12 4l-8 8'],
} as const;

/** A button of the scenario's toolbar that shows only an icon. */
export function toolButton(tool: keyof typeof TOOLS, run: () => unknown, isEnabled = true): TemplateResult {
  const [label, path] = TOOLS[tool];
  return html`<button
    class="quiet tool"
    title=${label}
    aria-label=${label}
    ?disabled=${!isEnabled}
    @click=${run}
  >
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${path}></path></svg>
  </button>`;
}
