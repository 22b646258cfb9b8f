const isPublic = ({ privacy }) => privacy !== 'private' && privacy !== 'protected';

/** Users get both elements from one module, and none of their private members. */
const asPublished = {
  name: 'as-published',
  packageLinkPhase({ customElementsManifest: manifest }) {
    const module = 'dist/elements.js';
    const declarations = manifest.modules
      .flatMap(({ declarations }) => declarations)
      .filter(({ tagName }) => tagName)
      .map((element) => ({
        ...element,
        members: element.members.filter(isPublic),
        // The analyzer takes the variable in `new CustomEvent(name)` for an event's name.
        events: element.events.filter(({ description }) => description),
      }));
    const exports = declarations.flatMap(({ name, tagName }) => [
      { kind: 'js', name, declaration: { name, module } },
      { kind: 'custom-element-definition', name: tagName, declaration: { name, module } },
    ]);
    manifest.modules = [{ kind: 'javascript-module', path: module, declarations, exports }];
  },
};

export default {
  globs: ['components/scope/scope.component.ts', 'components/waveform/waveform.component.ts'],
  outdir: 'dist',
  litelement: true,
  packagejson: false,
  plugins: [asPublished],
};
