#!/usr/bin/env node
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { Command, CommanderError, Option } from 'commander'
import { description, version } from '../../package.json'
import { InputError } from '../../shared/errors'
import { FORMATS } from '../../shared/formats/registry'
import { LIMITS } from '../../shared/model/limits'
import { launchStudio } from '../electron/launch'
import { codeOf } from '../file-errors'
import { projectFolderOf } from '../project/store'
import { exportProject, exportTarget } from './export'
import { importProject } from './import'
import { check, info, pose, type PoseOptions } from './inspect'
import {
  collect,
  parseColour,
  parseCrop,
  parseTimes,
  positiveUpTo,
  wholeWithin,
  type ExportFlags,
  type TargetFlags,
} from './options'
import { note } from './output'

const program = new Command('sinew').description(description).version(version).exitOverride().showSuggestionAfterError()

const TARGET_FLAGS = ['--target', '--out', '--replace', '--watch']

const projectCommand = (name: string, summary: string): Command =>
  program.command(name).description(summary).argument('<folder>', 'the project', projectFolderOf)
const skinOption = (): Option => new Option('--skin <name>', 'a skin to wear; later ones win').argParser(collect)

program
  .command('import')
  .description('make a project from a folder of art, a layered file, or a Spine, DragonBones or SkelForm rig')
  .argument('<source>', 'the art or the rig')
  .argument('<folder>', 'where the project goes')
  .option('--armature <name>', 'the rig to take from a DragonBones file that has several')
  .action((source: string, folder: string, { armature }: { armature?: string }) =>
    importProject(resolve(source), resolve(folder), armature),
  )

projectCommand('export', 'write a rig for a game engine, or pictures')
  .addOption(new Option('--format <id>', 'what to write').choices(FORMATS.map(({ id }) => id)))
  .option('--target <name>', 'an export target that is saved in the project, in place of a format and its options')
  .option('--out <dir>', "the folder to write to; without it, a target's own")
  .option('--replace', 'let a target replace files that it did not write')
  .option('--animation <name>', 'an animation to export; without any, all', collect)
  .addOption(skinOption())
  .option('--start-skin <name>', 'a skin to start in, while a rig keeps the others', collect)
  .option('--scale <n>', 'the size, where 1 is that of the art', positiveUpTo(LIMITS.exportScale))
  .option('--fps <n>', "frames a second, in place of each animation's own", positiveUpTo(LIMITS.fps))
  .option('--rest', 'take the rest pose alone')
  .option('--crop <x,y,w,h>', 'the frame in world pixels, from its lower left corner', parseCrop)
  .option('--background <colour>', 'a colour to draw on, as #rrggbb; without it, transparent', parseColour)
  .option('--art-scale <n>', "an atlas's resolution, up to 1; the rig keeps its size", positiveUpTo(1))
  .addOption(new Option('--layout <kind>', 'of a sheet; without it, packed').choices(['packed', 'grid']))
  .option('--no-trim', 'keep transparent margins in an atlas or a sheet')
  .option(
    '--padding <px>',
    'pixels round each picture on a page; without it, 2, or 0 in a grid',
    wholeWithin(0, LIMITS.padding),
  )
  .option('--page-side <px>', 'the longest side of a page', wholeWithin(16, LIMITS.pageSide))
  .option('--power-of-two', 'make the sides of pages powers of two')
  .addOption(
    new Option('--spine-version <version>', "of the game's Spine runtime; without it, 4.2").choices(['4.2', '4.3']),
  )
  .addOption(
    new Option('--spine-endings <engine>', "the file endings that an engine's Spine runtime needs").choices([
      'standard',
      'unity',
      'godot',
    ]),
  )
  .option('--watch', 'export again whenever the project or its art changes')
  .action((folder: string, flags: Partial<ExportFlags & TargetFlags>, command: Command) => {
    const { target, format, out } = flags
    const given = command.options.filter((option) => command.getOptionValueSource(option.attributeName()) === 'cli')
    if (target !== undefined) {
      const other = given.find(({ long }) => !TARGET_FLAGS.includes(long ?? ''))
      if (other)
        command.error(`error: option '${other.long}' cannot be used with '--target', which has its own settings`)
      return exportTarget(folder, { ...flags, target })
    }
    if (format === undefined) return command.error("error: required option '--format <id>' not specified")
    if (out === undefined) return command.error("error: required option '--out <dir>' not specified")
    if (flags.replace) command.error("error: option '--replace' needs '--target'")
    return exportProject(folder, { ...flags, format, out })
  })

projectCommand('pose', 'print bone matrices and part vertices as JSON')
  .option('--animation <name>', 'without it, the rest pose')
  .option('--time <s[,s...]>', 'times in seconds; without it, 0', parseTimes)
  .addOption(skinOption())
  .action((folder: string, options: PoseOptions, command: Command) => {
    if (options.time && options.animation === undefined) command.error("error: option '--time' needs '--animation'")
    return pose(folder, options)
  })

projectCommand('info', 'print the names of bones, skins and animations as JSON').action(info)
projectCommand('check', "list the project's problems; exit 1 if any is an error").action(check)

program
  .argument('[folder]', 'open the studio, on this project, folder of art or layered file')
  .allowExcessArguments()
  .helpCommand(true)
  .action(async (path: string | undefined) => {
    if (program.args.length > 1) program.error(`error: unknown command '${path}'; see 'sinew --help'`)
    if (path !== undefined && !existsSync(path))
      throw new InputError(`${resolve(path)}: there is no such folder or command`)
    process.exitCode = await launchStudio(path === undefined ? [] : [resolve(path)])
  })

// The reader may stop early, as `head` does.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') throw error
})

try {
  await program.parseAsync()
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2
  } else if (error instanceof InputError) {
    note(`error: ${error.message}`)
    process.exitCode = 1
  } else {
    throw error
  }
}
