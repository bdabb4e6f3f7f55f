import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** The exit code of xmllint, with a folder's catalog and no network: 0 if valid, 3 if not, 5 if the schema does not compile. */
export function xmllint(schemas, schema, xml) {
  const env = { ...process.env, XML_CATALOG_FILES: pathToFileURL(join(schemas, 'catalog.xml')).href };
  return spawnSync('xmllint', ['--nonet', '--noout', '--schema', schema, '-'], { cwd: schemas, env, input: xml })
    .status;
}
