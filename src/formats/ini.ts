const ESCAPES: Record<string, string> = { s: ' ', t: '\t', n: '\n', r: '\r', '\\': '\\' };

/** The keys of each section of an INI file whose heading starts with `heading`. */
export function iniSections(text: string, heading: string): Map<string, string>[] {
  const sections: Map<string, string>[] = [];
  let section = new Map<string, string>();
  for (const line of text.split(/[\r\n]+/).map((untrimmed) => untrimmed.trim())) {
    const equals = line.indexOf('=');
    if (line.startsWith('[')) {
      section = new Map();
      if (line.startsWith(heading)) sections.push(section);
    } else if (equals > 0) {
      const value = line.slice(equals + 1).replace(/\\([stnr\\])/g, (_, letter: string) => ESCAPES[letter]);
      section.set(line.slice(0, equals).trim(), value.trim());
    }
  }
  return sections;
}
