import type { ComparisonPlan } from '#shared/api/comparison.ts'
import type { Output } from '#shared/api/requests.ts'

export type PlannedMethod = ComparisonPlan['methods'][number]

export interface Choice {
  method: PlannedMethod
  title: string
  isVariant: boolean
}

/** Each method, followed by a variant for each other choice that a detector's settings offer. */
export function choicesOf(methods: Output<'compare.methods'>): Choice[] {
  return methods.flatMap(({ kind, name, title, settings }) => [
    { method: { kind, name }, title, isVariant: false },
    ...settings.flatMap((setting) => {
      if (kind !== 'detector' || setting.type !== 'choice') return []
      return setting.choices
        .filter((choice) => choice !== setting.default)
        .map((choice) => ({
          method: { kind, name: `${name}:${setting.name}=${choice}` },
          title: `${setting.title}: ${choice}`,
          isVariant: true,
        }))
    }),
  ])
}

/** The first two of each kind that learns: the default, and the thesis's. */
export function firstPlan(methods: Output<'compare.methods'>): ComparisonPlan {
  const firstTwo = (['detector', 'identifier'] as const).flatMap((kind) =>
    methods.filter((method) => method.kind === kind).slice(0, 2),
  )
  return { methods: firstTwo.map(({ kind, name }) => ({ kind, name })), folds: 'album' }
}
