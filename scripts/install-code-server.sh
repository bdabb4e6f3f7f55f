#!/bin/sh
# Installs code-server, which is VS Code in a browser, for `npm run test:vscode`. It needs Node 20 and a C++ compiler.
set -eu
home=$1
[ -f "$home/installed" ] && exit
mkdir -p "$home"
cd "$home"
npm install --silent --ignore-scripts --no-save --prefix . code-server@4.100.3
(cd node_modules/code-server/lib/vscode && npm install --silent --omit=dev --ignore-scripts && ln -sfn node_modules node_modules.asar)
npm_config_nodedir=$(node -p 'path.dirname(path.dirname(process.execPath))') npm rebuild --prefix . argon2
touch installed
