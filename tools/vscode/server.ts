// The language server, as the extension starts it.
import { createConnection } from 'vscode-languageserver/node.js';
import { localEnvironment } from '../lsp/node/environment.js';
import { serve } from '../lsp/server.js';
import { currentDate } from '../repository/disk/clock.js';

serve(
  createConnection(),
  localEnvironment(() => currentDate()),
);
