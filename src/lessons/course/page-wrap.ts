import { holds, isBlank } from '../challenge/data-goals.ts';
import { RUNS_CLEAN } from '../challenge/timing-goals.ts';
import type { Lesson } from '../lesson.ts';

export const lesson: Lesson = {
  id: 'page-wrap',
  title: 'Page wrap',
  text: [
    "A program ([02h]) fills a buffer the size of one 256-byte page. At the page's end it does not go on to the next: it [wraps round](see page-wrap) to the start of the same one.",
    'This write starts four bytes from the end. Open [Memory](tab) and scroll up: "over" has landed at 000000h, where a boot loader might have been.',
  ],
  scenario: `spiscope 1
write-enable
unprotect 0x000000

write-enable
program 0x0000FC "turnover"
poll
`,
  focus: { transaction: 3 },
  challenge: 'Make the word run on into the next page.',
  goals: [holds(0xfc, 'turnover'), isBlank(0, 4), RUNS_CLEAN],
  hint: 'Split it at `0x000100` into two programs, each with its own `write-enable` and `poll`.',
  fixes: [['"turnover"', '"turn"\npoll\nwrite-enable\nprogram 0x000100 "over"']],
};
