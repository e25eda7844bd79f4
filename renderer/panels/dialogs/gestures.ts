const BY_PLACE = {
  'On the stage': {
    Pan: 'Space-drag, two fingers',
    Zoom: 'Wheel, pinch',
    'Add to the selection': 'Shift-click',
    'Reach what lies beneath': 'Click again',
    'Keep to an axis or an angle': 'Shift-drag',
    'Drag without snapping': 'Ctrl-drag',
    'Move a joint under its art': 'Alt-drag',
    'Cancel a drag': 'Escape',
  },
  'In the timeline': {
    Pan: 'Space-drag, Shift-wheel',
    Zoom: 'Ctrl-wheel, pinch',
    'Add a key': 'Double-click',
    'Copy keys': 'Alt-drag',
    'Move keys between frames': 'Ctrl-drag',
    'Scale keys': 'Drag an end of their bar',
    'Break a handle': 'Alt-drag',
    'Choose frames to play': 'Shift-drag the ruler',
  },
}

/** What the mouse does, for the shortcut sheet. */
export const GESTURES = Object.entries(BY_PLACE).flatMap(([place, list]) =>
  Object.entries(list).map(([what, how]) => ({ place, what, how })),
)
