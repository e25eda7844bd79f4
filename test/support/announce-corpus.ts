import { corpus, hasCorpus } from './corpus'

export function setup() {
  if (!hasCorpus)
    console.log(`There is no corpus at ${corpus()} (see SINEW_CORPUS), so the tests on real files are skipped.`)
}
