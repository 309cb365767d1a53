version: "2"

linters:
  default: standard
  disable: [govet] # make lint runs go vet itself
  enable: [depguard, errorlint, gocritic, nilerr, predeclared, unconvert, unparam, usestdlibvars]
  settings:
    # Imports point one way: cmd -> scenes -> game -> lessons -> core, and web -> lessons -> core.
    depguard:
      rules:
        core:
          files: ["**/core/**", "**/assets/**", "!**/core/bridge/**", "!$test"]
          deny:
            - {pkg: github.com/hajimehoshi/ebiten, desc: the core runs without a window}
            - {pkg: syscall/js, desc: the core runs without a browser}
            - {pkg: time, desc: the core has no clock; its caller gives it whole milliseconds}
            - {pkg: net, desc: the core opens no socket}
            - {pkg: cavaco/lessons, desc: imports point towards the core}
            - {pkg: cavaco/game, desc: imports point towards the core}
            - {pkg: cavaco/scenes, desc: imports point towards the core}
            - {pkg: cavaco/web, desc: imports point towards the core}
        bridge:
          files: ["$all", "!**/core/bridge/**", "!**/cmd/**", "!**/scenes/lab*.go", "!$test"]
          deny:
            - {pkg: cavaco/core/bridge, desc: no page and no server may reach a real machine}
        headless:
          files: ["**/cmd/cavaco/**", "**/web/**", "**/lessons/**"]
          deny:
            - {pkg: github.com/hajimehoshi/ebiten, desc: the command line and the server run without a display}
            - {pkg: cavaco/game, desc: it brings Ebiten}
            - {pkg: cavaco/scenes, desc: it brings Ebiten}
        app:
          files: ["**/game/**", "**/scenes/**", "!$test"]
          deny:
            - {pkg: net/http, desc: it is too large for the browser build}
            - {pkg: cavaco/web, desc: the server is not part of the app}
        game:
          files: ["**/game/**"]
          deny:
            - {pkg: cavaco/scenes, desc: scenes import the game}

formatters:
  enable: [gofmt]
