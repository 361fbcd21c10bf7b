import { Option } from 'commander'
import { findLabelFormat, LABEL_FORMATS } from '../../label-formats/index.ts'
import { parsedBy } from './options.ts'

export function formatOption(): Option {
  const names = LABEL_FORMATS.map(({ name }) => name).join(', ')
  return new Option('--format <name>', names)
    .argParser(parsedBy(findLabelFormat))
    .default(findLabelFormat('lab'), 'lab')
}
