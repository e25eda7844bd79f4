import type { Constraint } from '../../shared/model/types'

type Words = Readonly<Record<Constraint['type'], string>>

export const CONSTRAINT_TITLES: Words = { ik: 'IK', follow: 'Follow', spring: 'Spring' }
