<script setup lang="ts">
import { ChevronRight } from '@lucide/vue'
import { computed, reactive } from 'vue'
import type { TreeDrawing } from '#shared/api/models.ts'
import { formatLength } from '../format/time.ts'
import { layOutTree, type PlacedNode } from './tree-layout.ts'

const NODE = { width: 188, height: 52 }
const COLUMN_PIXELS = 214
const ROW_PIXELS = 58
const OPEN_DEPTH = 3

const { tree } = defineProps<{ tree: TreeDrawing }>()
const toggled = reactive(new Set<string>())

const nodes = computed(() =>
  layOutTree(tree, (path) => path.length < OPEN_DEPTH !== toggled.has(path)),
)
const size = computed(() => ({
  width: `${Math.max(...nodes.value.map(({ depth }) => depth)) * COLUMN_PIXELS + NODE.width}px`,
  height: `${Math.max(...nodes.value.map(({ row }) => row)) * ROW_PIXELS + NODE.height}px`,
}))
const edges = computed(() =>
  nodes.value.flatMap((parent) =>
    parent.children.map((child) => {
      const [left, right] = [parent.depth * COLUMN_PIXELS + NODE.width, child.depth * COLUMN_PIXELS]
      const [from, to] = [parent, child].map(({ row }) => row * ROW_PIXELS + NODE.height / 2)
      const middle = (left + right) / 2
      return {
        d: `M${left} ${from}C${middle} ${from} ${middle} ${to} ${right} ${to}`,
        'stroke-width': 1 + 7 * (child.node.seconds / (tree.seconds || 1)),
      }
    }),
  ),
)

function styleOf({ node, depth, row }: PlacedNode): Record<string, string> {
  const colour = node.leaning > 0 ? 'var(--vocal)' : 'var(--instrumental)'
  return {
    left: `${depth * COLUMN_PIXELS}px`,
    top: `${row * ROW_PIXELS}px`,
    width: `${NODE.width}px`,
    height: `${NODE.height}px`,
    background: `color-mix(in srgb, ${colour} ${Math.abs(node.leaning) * 35}%, var(--surface))`,
  }
}

/** A line may break before the comparison, but not inside it. */
const questionOf = ({ text }: TreeDrawing): string => text.replace('≤ ', '≤\u00a0')

function summaryOf({ seconds, leaning }: TreeDrawing): string {
  const side = leaning > 0 ? 'leans vocal' : 'leans instrumental'
  return `${formatLength(seconds)}, ${Math.abs(leaning) < 0.05 ? 'even' : side}`
}

function toggle(path: string): void {
  if (!toggled.delete(path)) toggled.add(path)
}
</script>

<template>
  <div class="scroller">
    <div class="diagram" :style="size">
      <svg aria-hidden="true"><path v-for="edge in edges" :key="edge.d" v-bind="edge" /></svg>
      <template v-for="placed in nodes" :key="placed.path">
        <button
          v-if="placed.node.children.length > 0"
          class="node row tight small"
          :style="styleOf(placed)"
          :title="placed.node.text"
          :aria-expanded="placed.isOpen"
          @click="toggle(placed.path)"
        >
          <span class="grow">
            <strong class="question">{{ questionOf(placed.node) }}</strong>
            <span class="clip summary">{{ summaryOf(placed.node) }}</span>
          </span>
          <ChevronRight v-if="!placed.isOpen" />
        </button>
        <div v-else class="node leaf row small" :style="styleOf(placed)" :title="placed.node.text">
          <span class="grow">
            <strong class="question">{{ placed.node.text }}</strong>
            <span class="clip summary">{{ formatLength(placed.node.seconds) }}</span>
          </span>
        </div>
      </template>
    </div>
  </div>
</template>

<style scoped>
.scroller {
  overflow-x: auto;
}

.diagram {
  position: relative;
}

svg[aria-hidden]:not(.lucide) {
  width: 100%;
  height: 100%;
  fill: none;
  stroke: var(--line-strong);
  vertical-align: top;
}

.node {
  position: absolute;
  padding: 0 5px 0 9px;
  border: 1px solid var(--line-strong);
  border-radius: 6px;
  line-height: 1.3;
}

.leaf {
  padding: 0 16px;
  border-radius: 26px;
}

.question {
  display: block;
  max-height: 2lh;
  overflow: hidden;
}

.summary {
  font-size: 10.5px;
}
</style>
