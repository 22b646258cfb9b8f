/** SI changes 1 ns after a fall and the rise is 12.5 ns after it, so 10.5 ns later leaves 1 ns of setup. */
export const LATE_BIT = `clock 40MHz
preload 0x000100 "Hi"
read 0x000100 2
read 0x000100 2, move si 24 +10.5ns
`;

export const CLEAN_READ = 'clock 10MHz\npreload 0x000100 "Hi"\nread 0x000100 2\n';

export const HOSTILE_TEXT = `<b>&"'<script>]]>`;
