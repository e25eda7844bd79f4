/** What a baked rig has that an `.skf` cannot hold, or that not every runtime plays. */
import { find } from '../../../model/query'
import type { Baked } from '../../bake/baked'

export function noteLosses({ report, slots, animations, filter }: Baked): void {
  for (const { name } of slots.filter(({ blend }) => blend !== 'normal'))
    report.note('left out', 'SkelForm has no blend modes, so these slots are drawn normally.', name)
  if (filter === 'crisp')
    report.note('left out', 'An .skf does not say how art is filtered. Choose “nearest” in the game.')
  for (const { name, loop, events, tracks, orders, fps } of animations) {
    for (const event of events) report.note('left out', 'SkelForm has no events.', event.name)
    if (loop) {
      const message = `SkelForm’s runtimes show a loop’s last frame as well as its first, so these last 1/${fps} s longer there, unless the game wraps the frame itself.`
      report.note('changed', message, name)
    }
    if (orders.length > 0 || tracks.some(({ target }) => find(slots, target))) {
      const message =
        'These animations key tints or the draw order. The file has those keys, but skelform-js does not play them.'
      report.note('approximate', message, name)
    }
  }
}
