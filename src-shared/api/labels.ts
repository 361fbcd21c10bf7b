import { z } from 'zod'
import { label, singerName } from '../timeline/segment.ts'

export const labelFormat = z.object({ name: z.string(), title: z.string(), extension: z.string() })
export type LabelFormat = z.infer<typeof labelFormat>

/** What one label text of a file stands for. */
export const meaning = z.object({
  label: z.enum([...label.options, 'ignore']),
  singers: z.array(singerName).default([]),
})
export type Meaning = z.infer<typeof meaning>

/** A label file and how to read it. Whatever is left out takes its default. */
export const labelImport = z.object({
  fileName: z.string(),
  base64: z.base64(),
  /** An index into the preview's tiers. */
  tier: z.number().int().nonnegative().optional(),
  meanings: z.array(meaning.extend({ text: z.string() })).default([]),
  shiftSeconds: z.number().default(0),
})
export type LabelImport = z.infer<typeof labelImport>

export const importPreview = z.object({
  formatTitle: z.string(),
  tiers: z.array(z.object({ name: z.string(), count: z.number() })),
  tier: z.number(),
  /** Each distinct text of the tier. `known` is false where the meaning is only a guess. */
  texts: z.array(meaning.extend({ text: z.string(), count: z.number(), known: z.boolean() })),
  /** Everything that will be cut, skipped or assumed. */
  notices: z.array(z.string()),
})
export type ImportPreview = z.infer<typeof importPreview>
