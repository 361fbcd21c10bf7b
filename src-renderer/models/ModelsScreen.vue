<script setup lang="ts">
import { RefreshCw } from '@lucide/vue'
import { computed, ref } from 'vue'
import CalloutBox from '../components/CalloutBox.vue'
import PendingState from '../components/PendingState.vue'
import { useQuery } from '../composables/use-query.ts'
import MethodDetail from './MethodDetail.vue'
import MethodList from './MethodList.vue'
import { useTraining } from './store.ts'
import { keyOf } from './words.ts'

const training = useTraining()
const methods = useQuery('models.list', () => ({}), ['models', 'library'])
const chosenKey = ref<string>()

const chosen = computed(
  () =>
    methods.data?.find((method) => keyOf(method) === chosenKey.value) ??
    methods.data?.find(({ inUse }) => inUse),
)
const canTrain = computed(() =>
  methods.data?.some(({ trainedByDefault, missing }) => trainedByDefault && missing === null),
)
</script>

<template>
  <div class="screen">
    <header class="screen-header">
      <h1>Models</h1>
      <span class="grow subtitle">
        They learn from what you have checked and named. Your own labels never change.
      </span>
      <span v-if="canTrain === false" class="muted">Nothing to learn from yet</span>
      <button
        class="button primary"
        :disabled="training.isRunning || !canTrain"
        @click="training.retrain()"
      >
        <RefreshCw :class="{ spin: training.isRunning }" />
        {{ training.isRunning ? 'Retraining…' : 'Retrain' }}
      </button>
    </header>
    <CalloutBox v-if="training.task.error" class="screen-alert" kind="error">
      Training failed. {{ training.task.error }}
    </CalloutBox>
    <PendingState v-if="!methods.data || !chosen" :query="methods" what="the models" />
    <div v-else class="panes">
      <MethodList :methods="methods.data" :chosen="chosen" @choose="chosenKey = keyOf($event)" />
      <MethodDetail :key="keyOf(chosen)" :method="chosen" />
    </div>
  </div>
</template>

<style scoped>
.panes {
  --choices-width: 300px;
}
</style>
