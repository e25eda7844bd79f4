import type { LucideIcon } from '@lucide/svelte'
import Anchor from '@lucide/svelte/icons/anchor'
import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right'
import Blend from '@lucide/svelte/icons/blend'
import Bone from '@lucide/svelte/icons/bone'
import ChartSpline from '@lucide/svelte/icons/chart-spline'
import Check from '@lucide/svelte/icons/check'
import ChevronDown from '@lucide/svelte/icons/chevron-down'
import ChevronFirst from '@lucide/svelte/icons/chevron-first'
import ChevronLast from '@lucide/svelte/icons/chevron-last'
import ChevronRight from '@lucide/svelte/icons/chevron-right'
import ChevronUp from '@lucide/svelte/icons/chevron-up'
import Circle from '@lucide/svelte/icons/circle'
import CircleCheck from '@lucide/svelte/icons/circle-check'
import CircleDot from '@lucide/svelte/icons/circle-dot'
import CircleX from '@lucide/svelte/icons/circle-x'
import ClipboardPaste from '@lucide/svelte/icons/clipboard-paste'
import Command from '@lucide/svelte/icons/command'
import Copy from '@lucide/svelte/icons/copy'
import Crosshair from '@lucide/svelte/icons/crosshair'
import Diamond from '@lucide/svelte/icons/diamond'
import Download from '@lucide/svelte/icons/download'
import Eye from '@lucide/svelte/icons/eye'
import EyeOff from '@lucide/svelte/icons/eye-off'
import Film from '@lucide/svelte/icons/film'
import Flag from '@lucide/svelte/icons/flag'
import Focus from '@lucide/svelte/icons/focus'
import Folder from '@lucide/svelte/icons/folder'
import FolderOpen from '@lucide/svelte/icons/folder-open'
import FolderPlus from '@lucide/svelte/icons/folder-plus'
import Funnel from '@lucide/svelte/icons/funnel'
import Ghost from '@lucide/svelte/icons/ghost'
import GitCommitHorizontal from '@lucide/svelte/icons/git-commit-horizontal'
import Grid3x3 from '@lucide/svelte/icons/grid-3x3'
import Hand from '@lucide/svelte/icons/hand'
import Image from '@lucide/svelte/icons/image'
import ImageOff from '@lucide/svelte/icons/image-off'
import Keyboard from '@lucide/svelte/icons/keyboard'
import Layers from '@lucide/svelte/icons/layers'
import Lemniscate from '@lucide/svelte/icons/infinity'
import Link from '@lucide/svelte/icons/link'
import Lock from '@lucide/svelte/icons/lock'
import LockOpen from '@lucide/svelte/icons/lock-open'
import Magnet from '@lucide/svelte/icons/magnet'
import MapPin from '@lucide/svelte/icons/map-pin'
import Minus from '@lucide/svelte/icons/minus'
import MousePointer2 from '@lucide/svelte/icons/mouse-pointer-2'
import Paintbrush from '@lucide/svelte/icons/paintbrush'
import Pause from '@lucide/svelte/icons/pause'
import Pentagon from '@lucide/svelte/icons/pentagon'
import PersonRunning from '@lucide/svelte/icons/person-running'
import Play from '@lucide/svelte/icons/play'
import Plus from '@lucide/svelte/icons/plus'
import Redo2 from '@lucide/svelte/icons/redo-2'
import RefreshCw from '@lucide/svelte/icons/refresh-cw'
import Repeat from '@lucide/svelte/icons/repeat'
import Rewind from '@lucide/svelte/icons/rewind'
import RotateCcw from '@lucide/svelte/icons/rotate-ccw'
import RotateCw from '@lucide/svelte/icons/rotate-cw'
import Route from '@lucide/svelte/icons/route'
import ScanEye from '@lucide/svelte/icons/scan-eye'
import Scan from '@lucide/svelte/icons/scan'
import Scissors from '@lucide/svelte/icons/scissors'
import Search from '@lucide/svelte/icons/search'
import Shirt from '@lucide/svelte/icons/shirt'
import SkipBack from '@lucide/svelte/icons/skip-back'
import SkipForward from '@lucide/svelte/icons/skip-forward'
import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal'
import StepBack from '@lucide/svelte/icons/step-back'
import StepForward from '@lucide/svelte/icons/step-forward'
import Trash from '@lucide/svelte/icons/trash'
import TriangleExclamationPoint from '@lucide/svelte/icons/triangle-exclamation-point'
import Undo2 from '@lucide/svelte/icons/undo-2'
import Upload from '@lucide/svelte/icons/upload'
import WavesHorizontal from '@lucide/svelte/icons/waves-horizontal'
import X from '@lucide/svelte/icons/x'
import Zap from '@lucide/svelte/icons/zap'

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
  cut: Scissors,
  delete: Trash,
  duplicate: Copy,
  earlier: ChevronUp,
  error: CircleX,
  event: Zap,
  expanded: ChevronDown,
  export: Upload,
  film: Film,
  filter: Funnel,
  first: ChevronFirst,
  fit: Scan,
  folder: Folder,
  graph: ChartSpline,
  grid: Grid3x3,
  pixels: ScanEye,
  hand: Hand,
  hidden: EyeOff,
  ik: Crosshair,
  image: Image,
  import: Download,
  isolate: Focus,
  key: Diamond,
  keyboard: Keyboard,
  last: ChevronLast,
  layers: Layers,
  lock: Lock,
  loop: Repeat,
  marker: Flag,
  missing: ImageOff,
  mixed: Minus,
  newProject: FolderPlus,
  next: StepForward,
  nextKey: SkipForward,
  ok: CircleCheck,
  onion: Ghost,
  open: FolderOpen,
  options: SlidersHorizontal,
  paint: Paintbrush,
  palette: Command,
  parent: Link,
  paste: ClipboardPaste,
  path: Route,
  pause: Pause,
  play: Play,
  point: MapPin,
  polygon: Pentagon,
  pose: PersonRunning,
  previous: StepBack,
  previousKey: SkipBack,
  record: Circle,
  redo: Redo2,
  reload: RefreshCw,
  reset: RotateCcw,
  reverse: Rewind,
  search: Search,
  select: MousePointer2,
  shown: Eye,
  skin: Shirt,
  snap: Magnet,
  split: GitCommitHorizontal,
  stagger: WavesHorizontal,
  swap: ArrowLeftRight,
  target: CircleDot,
  turn: RotateCw,
  undo: Undo2,
  unlocked: LockOpen,
  warning: TriangleExclamationPoint,
  weights: Blend,
  mesh: 'M12 3 21 9l-3 12H6L3 9zM12 3v10m-9-4 9 4 9-4M6 21l6-8 6 8',
  bendable: 'M3 21c0-10 8-18 18-18v7c-6 0-11 5-11 11zM8.3 8.3l4.9 4.9',
  spring: 'M2 12h3l2-6 3.3 12 3.4-12L17 18l2-6h3',
  follow: 'M3 17a2.5 2.5 0 1 0 5 0 2.5 2.5 0 1 0-5 0M10.5 13.5 20 4m-7 0h7v7',
  mirror: 'M12 3v3m0 4v4m0 4v3M8.5 7v10H2.5zM15.5 7v10h6z',
  smooth: 'M2 16C6 2 10 6 12 12s6 10 10-4',
  joined: 'M4 17 20 7M10.5 12a1.5 1.5 0 1 0 3 0 1.5 1.5 0 1 0-3 0',
  broken: 'M4 7l8 9 8-9M10.5 16a1.5 1.5 0 1 0 3 0 1.5 1.5 0 1 0-3 0',
  normalise: 'M3 4h18M3 20h18M5 16c3 0 4-8 7-8s4 8 7 8',
} satisfies Record<string, Icon>
