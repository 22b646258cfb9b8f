import { EditorView } from '@codemirror/view';

const tint = (colour: string, percent: number): string =>
  `color-mix(in srgb, var(--spi-${colour}) ${percent}%, transparent)`;

export const editorTheme = EditorView.theme({
  '&': { height: '100%' },
  '&.cm-focused': { outline: 'none' },
  '&.cm-focused .cm-gutters': { boxShadow: 'inset 2px 0 var(--spi-accent)' },
  '.cm-scroller': { fontFamily: 'inherit', lineHeight: '1.6' },
  '.cm-content': { padding: '0.7em 0', caretColor: 'var(--spi-text)' },
  '.cm-content:focus-visible': { outline: 'none' },
  // A wrapped line hangs, so that it does not look like a new statement.
  '.cm-line': { padding: '0 0.5em 0 calc(0.5em + 2ch)', textIndent: '-2ch' },
  '.cm-gutters': { border: '0', background: 'var(--spi-surface)', color: 'var(--spi-muted)' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '2.8em', padding: '0 0.5em', cursor: 'pointer' },
  '.cm-activeLine': { background: 'none' },
  '&.cm-focused .cm-activeLine:not(.marked)': { background: tint('muted', 9) },
  '.marked': { background: tint('accent', 13), boxShadow: 'inset 2px 0 var(--spi-accent)' },

  '.cm-lintRange-error': {
    background: tint('error', 12),
    textDecoration: 'underline wavy var(--spi-error)',
    textDecorationSkipInk: 'none',
    textUnderlineOffset: '0.2em',
  },
  '.cm-diagnostic-error': { maxWidth: '26em', borderLeft: '3px solid var(--spi-error)' },

  '.cm-panels.cm-panels-top': {
    zIndex: '1',
    borderColor: 'var(--spi-border)',
    background: 'var(--spi-chrome)',
    color: 'var(--spi-muted)',
  },
  '.version-note': { margin: '0', padding: '0.3em 0.8em', fontFamily: 'var(--spi-prose)' },

  '.findings': { display: 'grid', gap: '2px', padding: '2px 0.5em 4px' },
  '.findings button': {
    display: 'grid',
    justifyContent: 'stretch',
    gap: '0',
    height: 'auto',
    padding: '0.25em 0.6em',
    border: '0',
    borderRadius: '5px',
    background: 'var(--spi-chrome)',
    fontFamily: 'var(--spi-prose)',
    fontSize: '0.97em',
    lineHeight: '1.4',
    textAlign: 'left',
    whiteSpace: 'normal',
  },
  '.findings button:hover': { background: 'var(--spi-hover)' },
  '.findings .status': { fontWeight: '600', whiteSpace: 'normal' },

  '.cm-tooltip': {
    border: '1px solid var(--spi-border)',
    borderRadius: '6px',
    background: 'var(--spi-surface)',
    boxShadow: '0 6px 20px rgb(0 0 0 / 20%)',
    fontFamily: 'var(--spi-prose)',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': {
    maxHeight: '16em',
    padding: '3px',
    fontFamily: 'var(--spi-mono)',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '0.25em 0.6em', borderRadius: '4px' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]': {
    background: 'var(--spi-selected)',
    color: 'inherit',
  },
  '.cm-completionMatchedText': { color: 'var(--spi-accent)', fontWeight: '700', textDecoration: 'none' },
  '.cm-completionDetail': {
    marginLeft: '1em',
    color: 'var(--spi-muted)',
    fontFamily: 'var(--spi-prose)',
    fontStyle: 'normal',
  },
  '.cm-tooltip.cm-completionInfo': { maxWidth: '20em', padding: '0.5em 0.8em' },
});
