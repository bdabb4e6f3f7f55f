// The part of `npm run build` that needs the compiled code.
import { writeFileSync } from 'node:fs';
import { configSchema } from '../dist/repository/config-file.js';

writeFileSync(
  new URL('../dist/xep.config.schema.json', import.meta.url),
  `${JSON.stringify(configSchema(), null, 2)}\n`,
);
