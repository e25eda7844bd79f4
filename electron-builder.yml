# Read by `npm run dist`; see docs/installing.md.
appId: studio.sinew.app
artifactName: sinew-${version}-${os}-${arch}.${ext}
publish: null

directories:
  buildResources: assets

# Every library is bundled into out/, and none is a native add-on.
npmRebuild: false
files:
  - out/{main,preload,renderer}/**
  - assets/icon.png
  - assets/sample/{sinew.json,art/**}
  - '!out/main/cli.js'
  - '!out/*/licences.txt'
  - '!node_modules'

extraResources:
  - { from: LICENSE, to: licences/sinew.txt }
  - { from: out/main/licences.txt, to: licences/main.txt }
  - { from: out/renderer/licences.txt, to: licences/window.txt }

# A deb must name a home page, and Sinew has none. The workflow puts the repository's address here.
extraMetadata:
  homepage: https://sinew.invalid

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  # It needs a real signature on macOS, and Sinew has no cookies.
  enableCookieEncryption: false
  grantFileProtocolExtraPrivileges: false

win:
  icon: assets/icon.png
  target: nsis

nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true

mac:
  icon: assets/icon.png
  category: public.app-category.graphics-design
  darkModeSupport: true
  # Flipping fuses breaks Electron's signature, and Apple silicon runs nothing unsigned, so sign ad hoc.
  identity: '-'
  target:
    - { target: dmg, arch: [arm64, x64] }

linux:
  icon: assets/icon.svg
  category: Graphics;2DGraphics
  # `sinew` is the npm package's command.
  executableName: sinew-studio
  syncDesktopName: true
  maintainer: The Sinew contributors
  target: [AppImage, deb, tar.gz]

deb:
  # electron-builder's own list lacks the last two, which Electron links to.
  depends:
    - libgtk-3-0
    - libnotify4
    - libnss3
    - libxss1
    - libxtst6
    - xdg-utils
    - libatspi2.0-0
    - libuuid1
    - libsecret-1-0
    - libgbm1
    - libasound2t64 | libasound2

appImage:
  # The default is --no-sandbox.
  executableArgs: []
