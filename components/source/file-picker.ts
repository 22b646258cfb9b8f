import { html, type TemplateResult } from 'lit';

/** A hidden input, to be put right after the control that opens it. It hides no file, since formats are told apart by content. */
export function filePicker(id: string, onFiles: (files: File[]) => unknown): TemplateResult {
  const take = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    const files = [...(input.files ?? [])];
    // Otherwise choosing the same file again would raise no event.
    input.value = '';
    if (files.length > 0) onFiles(files);
  };
  return html`<input id=${id} type="file" multiple hidden @change=${take} />`;
}

export function openPickerAfter(control: Element): void {
  (control.nextElementSibling as HTMLInputElement).click();
}

export function addFileButton(onFiles: (files: File[]) => unknown): TemplateResult {
  return html`<button
      type="button"
      class="link"
      title="Add more channels of the same acquisition"
      @click=${({ currentTarget }: Event) => openPickerAfter(currentTarget as Element)}
    >
      Add a file…</button
    >${filePicker('more-files', onFiles)}`;
}
