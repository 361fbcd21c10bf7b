<script setup lang="ts">
import { lengthOf } from '#shared/timeline/spans.ts'
import { formatLength, formatTime } from '../format/time.ts'
import { formatShare } from '../format/words.ts'
import { keyOf, type Question } from './use-review.ts'

defineProps<{ questions: Question[] }>()
</script>

<template>
  <aside aria-label="Up next">
    <h2 class="eyebrow">Up next</h2>
    <p v-if="questions.length < 2" class="muted">This is the last of the batch.</p>
    <ol>
      <li v-for="question in questions.slice(1, 20)" :key="keyOf(question)">
        <span class="clip">{{ question.song.title }}</span>
        <span class="muted small numeric">
          {{ formatLength(lengthOf(question)) }} from {{ formatTime(question.startSeconds) }} ·
          {{ formatShare(question.doubt) }} doubt
        </span>
      </li>
    </ol>
  </aside>
</template>

<style scoped>
aside {
  overflow: hidden;
  mask-image: linear-gradient(#000 85%, transparent);
}

h2 {
  padding: 4px 0 6px;
}

li {
  padding: 7px 0;
  border-top: 1px solid var(--line);
}
</style>
