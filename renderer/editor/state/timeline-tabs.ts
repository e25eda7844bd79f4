export const TIMELINE_TABS = ['Dope sheet', 'Graph', 'Preview'] as const
export type TimelineTab = (typeof TIMELINE_TABS)[number]
