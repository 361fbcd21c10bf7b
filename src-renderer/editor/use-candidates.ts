import { computed, type ComputedRef } from 'vue'
import { boundariesAt } from './candidates.ts'
import { useSession } from './session.ts'
import { useEditorView, type ChangeMethod } from './view-store.ts'

/** The BIC and GLR boundaries that are switched on, at the chosen sensitivities. */
export function useCandidates(): ComputedRef<Record<ChangeMethod, number[]>> {
  const { lanes } = useSession()
  const view = useEditorView()
  const timesOf = (method: ChangeMethod): number[] =>
    lanes.data && view.shows(method)
      ? boundariesAt(lanes.data[method], view.sensitivity[method])
      : []
  return computed(() => ({ bic: timesOf('bic'), glr: timesOf('glr') }))
}
