// Everything here is made up. In each text {topic} is the query, and {tool}, {other} and {third} are named tools.

export interface SampleStory {
  title: string;
  body: string;
  /** Stories that share this point to one page, so they corroborate each other. */
  link?: string;
  container?: string;
  /** From 0 to 1: its size, before each topic's own variation. */
  reach: number;
  comments?: string[];
  captions?: string;
}

export const TOOLS = ['Lanternfish', 'Quillbox', 'Tidewatch', 'Mossgrid', 'Pebblekit', 'Fernway', 'Driftlog'];

/** A topic gets one line of each list, so that two topics read differently. */
export const VARIANTS = {
  feature: ['offline mode', 'a plugin system', 'shared workspaces', 'a faster engine', 'one-step undo'],
  strength: ['speed', 'documentation', 'reliability', 'simple setup', 'community'],
  weakness: ['pricing', 'memory use', 'upgrade churn', 'slow support', 'usage cap'],
  task: ['a large migration', 'weekly reporting', 'a side project', 'onboarding a team', 'a nightly batch job'],
};

export const STORIES: Record<string, SampleStory[]> = {
  hackernews: [
    {
      title: 'New {topic} release adds {feature}',
      body: '',
      link: 'release',
      reach: 1,
      comments: [
        'I have wanted {feature} in {topic} for a year. It works well and saved me about an hour a day.',
        'Good release, but it does nothing about the {weakness}, which is still my worst problem with {topic}.',
        'We paired it with {tool} and the upgrade took ten minutes. I recommend doing the same.',
      ],
    },
    {
      title: 'Why we stopped using {topic}: the {weakness}',
      body: '',
      link: 'leaving',
      reach: 0.6,
      comments: [
        'Same here. The {weakness} got so frustrating that we gave up on {topic} after three months.',
        'I disagree. {topic} has been great for us, and its {strength} is worth the trouble.',
      ],
    },
    {
      title: 'Show HN: {tool}, an open-source dashboard for {topic}',
      body: 'I built {tool} because I could not see what {topic} was doing. It runs locally and needs no account.',
      link: 'dashboard',
      reach: 0.35,
      comments: ['I tried {tool} and {other} side by side. {tool} is the one I kept, because it is so easy to read.'],
    },
    {
      title: 'Ask HN: Is {topic} good enough for {task}?',
      body: 'We are four people and have two weeks. What went wrong when you tried {topic} for this?',
      reach: 0.2,
      comments: ['Yes, if you start small. Try {topic} on one piece, measure it, and only then move the rest.'],
    },
  ],
  reddit: [
    {
      title: 'The new {topic} release adds {feature}, and it is good',
      body: 'I updated this morning. With {feature}, {topic} finally fits the way I work. The {strength} is excellent too.',
      link: 'release',
      container: 'sample_community',
      reach: 0.9,
      comments: [
        'Best update so far. I love that {topic} kept my old settings.',
        'It crashed twice for me on the first day, so I am waiting for a patch.',
      ],
    },
    {
      title: 'Anyone else fed up with the {weakness} of {topic}?',
      body: 'I want to like {topic}, but the {weakness} is a terrible drag on a small team. Nothing has improved since spring.',
      container: 'sample_community',
      reach: 0.55,
      comments: [
        'It is awful. I spend more time working around {topic} than working with it.',
        'Honestly it is fine for me. Adding {other} fixed most of it.',
      ],
    },
    {
      title: 'What do you use alongside {topic}? My list after six months',
      body: 'I recommend {tool} for keeping an eye on {topic} and {other} for backups. I tried {third} and dropped it.',
      container: 'sample_tools',
      reach: 0.4,
      comments: [
        'Another vote for {tool}. It is the first thing I install.',
        'I use {other} every day and it has never let me down.',
      ],
    },
  ],
  x: [
    {
      title: '',
      body: 'The new {topic} release adds {feature}. Tried it for an hour and I am impressed.',
      link: 'release',
      reach: 0.8,
    },
    {
      title: '',
      body: 'My plan for {task}: two weeks. With {topic}: two days, plus twelve days of telling everyone.',
      reach: 0.5,
    },
    { title: '', body: 'Unpopular opinion: {topic} is overrated, and the {weakness} is a real problem.', reach: 0.3 },
  ],
  youtube: [
    {
      title: 'I used {topic} for {task}: an honest review',
      body: 'Thirty days with {topic}: what worked, what broke, and how I set up {tool}.',
      container: 'Sample Channel',
      reach: 0.7,
      captions:
        'The best thing about {topic} is its {strength}, and I noticed that on the first day. The catch with {topic} is the {weakness}, so plan for it before you commit. If you add only one thing, add {tool}.',
    },
    {
      title: 'Five {topic} mistakes that beginners make',
      body: 'A short guide to getting started with {topic}.',
      container: 'Sample Tutorials',
      reach: 0.3,
      captions: 'The most common mistake with {topic} is changing every setting at once. Keep the defaults for a week.',
    },
  ],
  github: [
    {
      title: '{topic} loses settings after upgrading twice',
      body: 'Upgrade {topic}, roll back, and upgrade again: the settings file is empty. Restoring it with {other} works.',
      container: 'sample-org/sample-project',
      reach: 0.4,
    },
    {
      title: 'Request: let {topic} export its history',
      body: 'An export would make it much easier to audit {topic} during {task}.',
      container: 'sample-org/sample-project',
      reach: 0.2,
    },
  ],
  polymarket: [{ title: 'Will {topic} have another major release within six months?', body: '', reach: 0.5 }],
};
