import type { EditorState, Extension } from '@codemirror/state';
import { type EditorView, type Panel, showPanel } from '@codemirror/view';
import { html, render } from 'lit';
import { upgradeFor } from '../../src/host/editing-help/version.ts';
import { scenarioPart } from './language.ts';

function upgradeOf(state: EditorState): ReturnType<typeof upgradeFor> {
  return upgradeFor(state.doc.iterLines(), state.facet(scenarioPart));
}

function createNote(view: EditorView): Panel {
  const dom = Object.assign(document.createElement('p'), { className: 'version-note' });
  const upgrade = (): void => {
    view.dispatch({ changes: upgradeOf(view.state) });
    view.focus();
  };
  render(
    html`Version 1: quad commands work whatever QE holds.
      <button class="link" @click=${upgrade}>Use version 2</button>`,
    dom,
  );
  return { dom, top: true };
}

/** Says above the text that it is in version 1, on a part where that changes what the chip does. */
export const versionNote: Extension = showPanel.compute(['doc', scenarioPart], (state) =>
  upgradeOf(state) ? createNote : null,
);
