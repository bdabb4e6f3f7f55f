// What ESLint cannot see in one file: circles of imports, and what a file reaches through others.

const CORE = '^tools/(document|xmpp|markdown|render|diff|check|lsp)/';

module.exports = {
  forbidden: [
    {
      name: 'no-circle',
      comment: 'Move what both files need into a third. Imports of types count too.',
      severity: 'error',
      from: {},
      to: { circular: true },
    },
    {
      name: 'core-reaches-node',
      comment: 'The core runs in a browser too. Give it what it needs through its Host: see docs/architecture.md.',
      severity: 'error',
      from: { path: CORE },
      to: { path: `^(node:.*|${require('node:module').builtinModules.join('|')})$`, reachable: true },
    },
  ],
  options: { tsPreCompilationDeps: true, doNotFollow: { path: 'node_modules' } },
};
