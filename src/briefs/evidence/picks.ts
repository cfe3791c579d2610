import { memoized, ranked } from '../collections.ts';
import type { Theme } from './aspects.ts';
import type { Evidence } from './evidence.ts';
import { namesIn, namesWithin } from './names.ts';
import { type Passage, remarksOf, textOf } from './passages.ts';
import { stanceOn } from './stance.ts';

/** A name that people put forward, with the sentences in which they use, praise or recommend it. */
export interface Choice extends Theme {
  backing: Passage[];
}

/** People state their machine and system when they ask about anything, so these count only when asked for. */
const KIT: [asked: RegExp, name: RegExp][] = [
  [
    /\b(?:gpu|cpu|graphics card|hardware|laptop|computer|pc|mac|rig)s?$/i,
    /\b(?:nvidia|amd|intel|apple|[rg]tx|thinkpad|dell|lenovo|asus|rx|dgx|geforce|radeon|ryzen|xeon|epyc|threadripper|strix|mac(?:book)?|i(?:phone|pad)|raspberry|pcie|nvme|cuda|rocm)\b/i,
  ],
  [/\b(?:os|operating system)s?\b/i, /^(?:windows|mac ?os|linux|android|ios|wsl)\b/i],
  [/\b(?:distro|distribution|os|operating system)s?\b/i, /^(?:ubuntu|debian|fedora|arch)\b/i],
  [/\b(?:language|stack)s?\b/i, /^(?:python|javascript|typescript|java|rust|sql|bash)$/i],
];
const TAKEN_UP =
  /\b(?:us(?:e|ed|ing)|run(?:ning)?|ran|tr(?:y|ied)|recommend|suggest|prefer|lov(?:e|ing)|such as|I \w+ my .{1,30} (?:in|into|with)|installed|bought|chose|keep|(?:switched|moved|went|settled|stick|sticking|go) (?:to|with|on))\b/i;
/** What stands just before a name that is being left, or that is only the setting. */
const SET_ASIDE =
  /\b(?:from|replac\w+|dump\w+|ditch\w+|quit|left|leaving|than|instead of|unlike|not|by|at|for) (?:\w+ )?$/i;
/** With one thread behind it, a name must be the very thing that someone says they chose. */
const CHOOSES =
  /\b(?:I(?:['’]ve|['’]m)? (?:\w+ ){0,2}(?:use|using|run|running|recommend|love)|(?:switched|moved) to|went with|settled on|(?:helpful|useful|good|favou?rites?)\b.{0,20} such as(?: \w+,){0,4}(?: and)?) /i;
const ENDS_CHOOSING = new RegExp(`${CHOOSES.source}$`, 'i');
const NEAR = 60;

function backs({ text }: Passage, cue: RegExp): boolean {
  const at = text.search(cue);
  if (
    at < 0 ||
    /\?|\b(?:if|want|thinking|trying|looking|plan)\b|n['’]t\b/i.test(text.slice(0, at)) ||
    text.endsWith('?')
  )
    return false;
  const before = text.slice(Math.max(0, at - NEAR), at);
  const stance = stanceOn(text, cue, []);
  return !SET_ASIDE.test(before) && stance !== 'negative' && (stance === 'positive' || TAKEN_UP.test(before));
}

/** Written as a label or after "the", a capitalized word is a heading or a common noun. */
function isMostlyLabel({ cue, threads }: Theme): boolean {
  const text = threads.map(textOf).join('\n');
  const count = (shape: string) => text.match(new RegExp(shape, 'gi'))?.length ?? 0;
  return count(`\\b(?:an?|my|your) ${cue.source}|${cue.source}\\**:`) * 2 > count(cue.source);
}

/** A name that nobody uses, praises or recommends is only mentioned, and is left out. */
export const picksIn = memoized((evidence: Evidence): Choice[] => {
  const { threads: all, report } = evidence;
  const [wanted = ''] = report.topic.split(/ (?:for|with|on|under) /i);
  const asked = KIT.filter(([asks]) => asks.test(wanted));
  const fits = (theme: Theme) => {
    const kind = KIT.find(([, kit]) => kit.test(theme.name));
    // Whoever asks for hardware names software too, and the makers of hardware are few enough to list.
    return kind ? asked.includes(kind) : !asked.some((each) => each === KIT[0]) && !isMostlyLabel(theme);
  };
  // What nearly every thread names is the setting, as a platform is for its plug-ins.
  const isSetting = ({ threads }: Theme) => all.length >= 10 && threads.length > all.length * 0.85;
  const choosing = all.flatMap(remarksOf).filter(({ text }) => CHOOSES.test(text));
  const lone = namesWithin(choosing.map(({ text }) => text).join('\n'), evidence, 1).filter(
    ({ threads }) => threads.length === 1,
  );
  const picks = [...namesIn(evidence), ...lone].flatMap((theme) => {
    const said = lone.includes(theme)
      ? choosing.filter(({ text }) => ENDS_CHOOSING.test(text.slice(0, Math.max(0, text.search(theme.cue)))))
      : theme.threads.flatMap(remarksOf);
    const backing = said.filter((passage) => backs(passage, theme.cue));
    return backing.length > 0 && !isSetting(theme) && fits(theme) ? { ...theme, backing } : [];
  });
  return ranked(picks, ({ threads, backing }) => threads.length + backing.length / 100);
});
