import type { LucideIcon } from '@lucide/svelte'
import Anchor from '@lucide/svelte/icons/anchor'
import Bone from '@lucide/svelte/icons/bone'
import Check from '@lucide/svelte/icons/check'
import ChevronDown from '@lucide/svelte/icons/chevron-down'
import ChevronFirst from '@lucide/svelte/icons/chevron-first'
import ChevronLast from '@lucide/svelte/icons/chevron-last'
import ChevronRight from '@lucide/svelte/icons/chevron-right'
import CircleCheck from '@lucide/svelte/icons/circle-check'
import CircleDot from '@lucide/svelte/icons/circle-dot'
import CircleX from '@lucide/svelte/icons/circle-x'
import Copy from '@lucide/svelte/icons/copy'
import Crosshair from '@lucide/svelte/icons/crosshair'
import Diamond from '@lucide/svelte/icons/diamond'
import EyeOff from '@lucide/svelte/icons/eye-off'
import Film from '@lucide/svelte/icons/film'
import Folder from '@lucide/svelte/icons/folder'
import FolderOpen from '@lucide/svelte/icons/folder-open'
import FolderPlus from '@lucide/svelte/icons/folder-plus'
import Hand from '@lucide/svelte/icons/hand'
import Image from '@lucide/svelte/icons/image'
import ImageOff from '@lucide/svelte/icons/image-off'
import Layers from '@lucide/svelte/icons/layers'
import Lemniscate from '@lucide/svelte/icons/infinity'
import Link from '@lucide/svelte/icons/link'
import MousePointer2 from '@lucide/svelte/icons/mouse-pointer-2'
import Paintbrush from '@lucide/svelte/icons/paintbrush'
import Pause from '@lucide/svelte/icons/pause'
import Play from '@lucide/svelte/icons/play'
import Plus from '@lucide/svelte/icons/plus'
import Redo2 from '@lucide/svelte/icons/redo-2'
import RefreshCw from '@lucide/svelte/icons/refresh-cw'
import Repeat from '@lucide/svelte/icons/repeat'
import RotateCw from '@lucide/svelte/icons/rotate-cw'
import Scan from '@lucide/svelte/icons/scan'
import Search from '@lucide/svelte/icons/search'
import Shirt from '@lucide/svelte/icons/shirt'
import StepBack from '@lucide/svelte/icons/step-back'
import StepForward from '@lucide/svelte/icons/step-forward'
import Trash from '@lucide/svelte/icons/trash'
import TriangleExclamationPoint from '@lucide/svelte/icons/triangle-exclamation-point'
import Undo2 from '@lucide/svelte/icons/undo-2'
import Upload from '@lucide/svelte/icons/upload'
import X from '@lucide/svelte/icons/x'

/** An icon of the set, or the path of one of our own on the same 24 px grid. */
export type Icon = LucideIcon | string

export const icons = {
  add: Plus,
  anchor: Anchor,
  bone: Bone,
  check: Check,
  close: X,
  closeLoop: Lemniscate,
  collapsed: ChevronRight,
  delete: Trash,
  duplicate: Copy,
  error: CircleX,
  expanded: ChevronDown,
  export: Upload,
  film: Film,
  first: ChevronFirst,
  fit: Scan,
  folder: Folder,
  hand: Hand,
  hidden: EyeOff,
  ik: Crosshair,
  image: Image,
  key: Diamond,
  last: ChevronLast,
  layers: Layers,
  loop: Repeat,
  missing: ImageOff,
  newProject: FolderPlus,
  next: StepForward,
  ok: CircleCheck,
  open: FolderOpen,
  paint: Paintbrush,
  parent: Link,
  pause: Pause,
  play: Play,
  previous: StepBack,
  redo: Redo2,
  reload: RefreshCw,
  search: Search,
  select: MousePointer2,
  skin: Shirt,
  target: CircleDot,
  turn: RotateCw,
  undo: Undo2,
  warning: TriangleExclamationPoint,
  stepped: 'M3 19h12V5h6',
  linear: 'M4 19 20 5',
  easeIn: 'M3 19c10 0 14-4 17-14',
  easeOut: 'M4 19C7 9 11 5 21 5',
  ease: 'M3 19C15 19 9 5 21 5',
} satisfies Record<string, Icon>
