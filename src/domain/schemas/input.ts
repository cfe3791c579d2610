import { z } from 'zod';

const textOrNumber = z.union([z.string(), z.number()], { error: 'it must be text or a number' });

/** One post of an input file. It needs a title or a snippet. Other fields are ignored. */
export const inputRowSchema = z.object({
  platform: z
    .string()
    .optional()
    .describe('A source, such as reddit, or any other name. Default: from the URL, else web'),
  url: z.string().describe('The post itself, which is what a brief cites'),
  title: textOrNumber.optional(),
  snippet: textOrNumber.optional(),
  date: textOrNumber.optional().describe('When it was published, best as YYYY-MM-DD'),
  engagement_proxy: textOrNumber.optional().describe('Counts as text, such as "1.2k upvotes, 56 comments"'),
  author: textOrNumber.optional(),
  link: z.string().optional().describe('What the post points to'),
  engagement: z
    .union([z.record(z.string(), textOrNumber.nullable()), textOrNumber], { error: 'it must hold named counts' })
    .optional()
    .describe('Named counts, such as {"points": 120}. They outrank engagement_proxy'),
});

export type InputRow = z.infer<typeof inputRowSchema>;
