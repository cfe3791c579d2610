import { render } from '../../src/briefs/render.ts';
import { voiceFaults } from '../../src/briefs/voice.ts';
import { comparisonOf, reddit, reportOf } from './reports.ts';

const sectionOf = (brief, name) => brief.split(`## ${name}\n`)[1].split(/\n## |\n---/)[0];
const saying = (...sentences) =>
  render(
    comparisonOf({
      head_to_head: reportOf(
        sentences.map((text, index) => reddit(`Post ${index}`, text)),
        { topic: 'both' },
      ),
    }),
    'brief',
  );
const brief = render(comparisonOf(), 'brief');

test('has its sections in order and keeps the voice rules', () => {
  expect(brief.match(/(?<=^## ).*/gm)).toEqual([
    'Quick Verdict',
    'Quillbox',
    'Mossgrid',
    'Head-to-Head',
    'The Bottom Line',
    'The emerging stack',
  ]);
  expect(voiceFaults(brief, { headings: true })).toEqual([]);
  expect(voiceFaults(render(comparisonOf(), 'brief', { eli5: true }), { headings: true })).toEqual([]);
});

test('praise and complaints go to the entity that they name', () => {
  expect(sectionOf(brief, 'Quillbox')).toMatch(
    /Strengths[\s\S]*I love that Quillbox[\s\S]*Weaknesses[\s\S]*is broken for me/,
  );
  expect(sectionOf(brief, 'Mossgrid')).toMatch(
    /Strengths[\s\S]*Mossgrid is really fast[\s\S]*Weaknesses[\s\S]*keeps crashing/,
  );
  const mixed = saying('Mossgrid is unusable on long pages, while Quillbox handles them all in its stride.');
  expect(sectionOf(mixed, 'Mossgrid')).toContain('unusable');
  expect(sectionOf(mixed, 'Quillbox')).not.toContain('unusable');
});

test.each([
  'Mossgrid ships really fast, which is great for features but clearly the testing is not keeping up.',
  'Knowing how Mossgrid indexes my pages made me way better at using it.',
  'There are rumors of the next Mossgrid being far better at large archives.',
  'My editor works with the Mossgrid plugin and it feels more responsive than Mossgrid.',
])('%s is no strength', (text) => expect(sectionOf(saying(text), 'Mossgrid')).not.toContain(text));

test('the bottom line advises only on what two people specifically praise', () => {
  const praise = ['Mossgrid is brilliant for long outlines.', 'I think Mossgrid is really good at finding old notes.'];
  expect(sectionOf(saying(praise[0]), 'The Bottom Line')).not.toContain('Consider');
  expect(sectionOf(saying(...praise), 'The Bottom Line')).toMatch(
    /Consider Mossgrid.*“brilliant for long outlines”.*“really good at finding old notes”/,
  );
});

test('totals are compared only when most posts of each have counts', () => {
  expect(brief).not.toMatch(/most attention|\| Engagement/);
  const part = (entity, points) => ({
    entity,
    report: reportOf([{ title: `${entity} 4`, engagement: { points } }], { topic: entity }),
  });
  const counted = render(comparisonOf({ reports: [part('Quillbox', 900), part('Mossgrid', 40)] }), 'brief');
  expect(counted).toMatch(/Quillbox\*\* draws the most attention: 900[\s\S]*\| Engagement/);
});

test('someone who weighs both sides counts once, for their conclusion', () => {
  const text = saying('Quillbox is faster than Mossgrid. In the end I would happily choose Mossgrid over Quillbox.');
  expect(sectionOf(text, 'Quick Verdict')).toContain('1 picks Mossgrid');
  expect(sectionOf(text, 'Quick Verdict')).not.toContain('picks Quillbox');
});

test("the table has each entity's own stars, and no row without evidence", () => {
  expect(brief).toContain('| GitHub stars (live) | 15,300 (quill/quillbox) | no evidence |');
  const report = comparisonOf();
  report.reports[0].report.resolved = { github_stars: { 'other/tool': 99000 } };
  expect(render(report, 'brief')).not.toContain('GitHub stars');
});

test('one preference names no winner, and three make a lean', () => {
  expect(sectionOf(brief, 'Quick Verdict')).toMatch(/1 picks Mossgrid.*too little to name a winner/);
  const three = saying(
    'I prefer Mossgrid over Quillbox.',
    'Quillbox is slower than Mossgrid.',
    'We replaced Quillbox with Mossgrid.',
  );
  expect(sectionOf(three, 'Quick Verdict')).toMatch(/3 pick Mossgrid.*leans towards \*\*Mossgrid\*\*/);
});

test.each([
  'Is Mossgrid better than Quillbox?',
  "Mossgrid isn't better than Quillbox.",
  'If Mossgrid were faster than Quillbox I would move.',
])('%s is no preference', (text) => expect(sectionOf(saying(text), 'Quick Verdict')).toContain('names no winner'));

test('a stack is described only when someone describes one', () => {
  expect(sectionOf(brief, 'The emerging stack')).toContain('“I use Quillbox and Mossgrid together');
  expect(sectionOf(saying(), 'The emerging stack')).toContain('No post found describes');
});

test('a failed main entity is said first, and no rival takes its place', () => {
  const report = comparisonOf();
  report.reports[0] = { entity: 'Quillbox', report: null, error: 'No source could answer.' };
  const text = render(report, 'brief');
  expect(text.split('\n\n')[1]).toMatch(
    /^\*\*The research on Quillbox, the main topic, failed\.\*\*.*does not stand in/,
  );
  expect(sectionOf(text, 'Quillbox')).toContain('Not researched. No source could answer.');
  expect(sectionOf(text, 'Quick Verdict')).toContain('no verdict');
  expect(text).not.toMatch(/Consider Mossgrid/);
  for (const format of ['compact', 'md', 'context'])
    expect(render(report, format)).toContain('The research on Quillbox failed');
});

test('with every entity failed or empty, nothing is judged', () => {
  const reports = [
    { entity: 'Quillbox', report: reportOf([]) },
    { entity: 'Mossgrid', report: null },
  ];
  const text = render(comparisonOf({ reports, head_to_head: null }), 'brief');
  expect(text).toMatch(/Mossgrid failed[\s\S]*No posts about Quillbox were found in this period/);
  expect(text).not.toMatch(/Verdict|Bottom Line/);
});
